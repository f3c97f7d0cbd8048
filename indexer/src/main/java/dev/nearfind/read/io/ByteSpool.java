package dev.nearfind.read.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Buffers bytes for reading later: in memory up to a limit, and beyond that in a temporary file.
 */
public final class ByteSpool extends OutputStream {
  private final int maxMemoryBytes;
  private byte[] tail = new byte[256];
  private int length;
  private long spilled;
  private @Nullable FileChannel file;

  public ByteSpool(int maxMemoryBytes) {
    this.maxMemoryBytes = maxMemoryBytes;
  }

  public long size() {
    return spilled + length;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    if (length + count > maxMemoryBytes) {
      spill();
    }
    if (length + count > tail.length) {
      tail =
          Arrays.copyOf(tail, Math.max(length + count, Math.min(maxMemoryBytes, 2 * tail.length)));
    }
    System.arraycopy(bytes, offset, tail, length, count);
    length += count;
  }

  private void spill() throws IOException {
    try {
      if (file == null) {
        file = FileChannel.open(Files.createTempFile("nearfind", ""), READ, WRITE, DELETE_ON_CLOSE);
      }
      for (ByteBuffer rest = ByteBuffer.wrap(tail, 0, length); rest.hasRemaining(); ) {
        spilled += file.write(rest, spilled);
      }
      length = 0;
    } catch (IOException e) {
      throw TransientFault.TEMPORARY_FILE.with(": " + NoticeReporter.describe(e), e);
    }
  }

  /** Fills what remains of {@code into} with the bytes from {@code position} on. */
  public void read(long position, ByteBuffer into) throws IOException {
    long at = position;
    while (file != null && at < spilled && into.hasRemaining()) {
      int count = file.read(into, at);
      if (count < 0) {
        throw new EOFException();
      }
      at += count;
    }
    if (into.hasRemaining()) {
      into.put(tail, (int) (at - spilled), into.remaining());
    }
  }

  /** Drops the bytes. The spool can then be used again. */
  @Override
  public void close() throws IOException {
    length = 0;
    spilled = 0;
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
