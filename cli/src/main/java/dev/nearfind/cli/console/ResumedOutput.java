package dev.nearfind.cli.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/**
 * The standard output of a command that the daemon began and could not finish. The command runs
 * again from its start, and this drops what was printed before. The new output must begin with all
 * that the daemon sent, or the two parts would not make one answer.
 */
final class ResumedOutput extends OutputStream {
  private final OutputStream out;
  private final long printed;
  private final long sent;
  private final long sentChecksum;
  private final CRC32C checksum = new CRC32C();

  /** What the daemon sent but the client did not print. It waits until it has been compared. */
  private final ByteArrayOutputStream held = new ByteArrayOutputStream();

  private long compared;

  /**
   * Takes the launcher's {@code PRINTED:SENT:CHECKSUM}: how many bytes the client printed, and in
   * hexadecimal how many the daemon sent and their CRC-32C.
   */
  ResumedOutput(OutputStream out, String handover) {
    this.out = out;
    String[] numbers = handover.split(":", -1);
    printed = Long.parseLong(numbers[0]);
    sent = Long.parseLong(numbers[1], 16);
    sentChecksum = Long.parseLong(numbers[2], 16);
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    int repeated = Math.clamp(sent - compared, 0, count);
    int dropped = Math.clamp(printed - compared, 0, repeated);
    checksum.update(bytes, from, repeated);
    held.write(bytes, from + dropped, repeated - dropped);
    compared += repeated;
    if (compared == sent) {
      flush();
      out.write(bytes, from + repeated, count - repeated);
    }
  }

  /** A search flushes only at its end, so by then it must have repeated all that was sent. */
  @Override
  public void flush() throws IOException {
    if (compared < sent || checksum.getValue() != sentChecksum) {
      throw new IOException(
          "the daemon ran out of memory, and the results changed before the search could go on"
              + " without it, so they are incomplete");
    }
    if (held.size() > 0) {
      held.writeTo(out);
      held.reset();
    }
  }
}
