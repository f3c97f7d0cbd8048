package dev.nearfind.cli.daemon;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.zip.CRC32C;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The daemon's side of the conversation with the launcher's function {@code relay}. The client
 * copies everything to the caller's streams, so the daemon never holds them. Each message is a
 * line.
 *
 * <pre>
 * From the client, on the pipe "request":
 *   PID COUNT TERMINALS   first; see {@link Caller}
 *   ping                  after each second with no reply
 *   copying PID           the process id of dd, after each "out"
 *   copied STATUS REASON  how dd ended
 *   printed STATUS        how printf ended, after "text"
 * From the daemon, on the pipe "reply":
 *   alive                 answers ping
 *   out                   copy the pipe "output" to standard output, until the daemon closes it
 *   text BYTES TEXT       print this on standard output, with printf %b
 *   err TEXT              print this on standard error, with printf %b
 *   exit STATUS           the command has ended
 *   cold                  run the command in a JVM of its own; nothing has been printed
 * </pre>
 *
 * <p>Until its first output the daemon opens "reply" only for a moment at a time, so that the
 * client's read can time out. From then on it holds the pipe open, and its end means that the
 * daemon has died.
 *
 * <p>The slot's file "claim" holds the length and the checksum of the output so far. If the daemon
 * runs out of memory, the client passes them to a cold run, which prints the rest.
 */
final class ClientConnection implements Closeable {
  /** Even when escaped, a message stays below PIPE_BUF, so it is written in one piece. */
  private static final int MAX_ERROR_BYTES = 768;

  /**
   * The shell reads a message one byte at a time. Up to this length that is quicker than starting
   * dd, and the message stays below PIPE_BUF.
   */
  private static final int MAX_TEXT_CHARS = 4000;

  private final Slot slot;
  private final BlockingQueue<String> copyReports = new LinkedBlockingQueue<>();
  private @Nullable ByteArrayOutputStream heldErrors = new ByteArrayOutputStream();
  private volatile @Nullable FileChannel replies;
  private volatile @Nullable FileChannel output;
  private volatile @Nullable String outputFailure;
  private volatile boolean closed;
  private volatile @Nullable FileChannel claim;
  private volatile @Nullable ProcessHandle copier;
  private final CRC32C checksum = new CRC32C();
  private long outputBytes;

  ClientConnection(Slot slot) {
    this.slot = slot;
  }

  /** Handles a message of the client's. It takes no lock, since a blocked writer may hold it. */
  void receive(String message) throws IOException {
    if (message.equals("ping")) {
      if (replies == null && !closed) {
        try (FileChannel briefly = slot.open("reply")) {
          writeFully(briefly, US_ASCII.encode("alive\n"));
        }
      }
    } else if (message.startsWith("printed ")) {
      copyReports.add(message);
    } else if (message.startsWith("copying ")) {
      copier =
          ProcessHandle.of(Long.parseLong(message.substring("copying ".length()))).orElse(null);
    } else if (message.startsWith("copied ")) {
      copier = null;
      String[] words = message.split(" ", 3);
      FileChannel unfinished = output;
      if (!words[1].equals("0") || unfinished != null) {
        outputFailure = words.length < 3 || words[2].isEmpty() ? "Broken pipe" : words[2];
        IOUtils.close(unfinished);
      }
      copyReports.add(message);
    }
  }

  OutputStream standardOutput() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        writeOutput(bytes, from, from + count);
      }

      @Override
      public void flush() throws IOException {
        finishOutput();
        throwIfOutputFailed();
      }
    };
  }

  OutputStream standardError() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        writeError(Arrays.copyOfRange(bytes, from, from + count));
      }
    };
  }

  /** Sends the warnings that were held back in case the command had to run cold after all. */
  synchronized void releaseOutput() throws IOException {
    if (heldErrors != null) {
      byte[] held = heldErrors.toByteArray();
      heldErrors = null;
      recordOutput();
      writeError(held);
    }
  }

  /** The record has a fixed length, since the JVM adds a line after it when memory runs out. */
  private void recordOutput() throws IOException {
    FileChannel file = claim;
    if (file == null) {
      file = slot.open("claim");
      claim = file;
    }
    HexFormat hex = HexFormat.of();
    String line = hex.toHexDigits(outputBytes) + " " + hex.toHexDigits(checksum.getValue()) + "\n";
    writeFully(file.position(0), US_ASCII.encode(line));
  }

  synchronized boolean hasReleasedOutput() {
    return heldErrors == null;
  }

  boolean outputHasFailed() {
    return outputFailure != null;
  }

  private synchronized void writeOutput(byte[] bytes, int from, int to) throws IOException {
    releaseOutput();
    throwIfOutputFailed();
    boolean first = outputBytes == 0;
    outputBytes += to - from;
    checksum.update(bytes, from, to - from);
    recordOutput();
    if (first && tryToPrint(bytes, from, to)) {
      return;
    }
    FileChannel pipe = output;
    try {
      if (pipe == null) {
        pipe = slot.open("output");
        output = pipe;
        send("out");
      }
      writeFully(pipe, ByteBuffer.wrap(bytes, from, to - from));
    } catch (IOException e) {
      throwIfOutputFailed();
      throw e;
    }
  }

  /**
   * Has the client's shell print a short output by itself. If that fails, dd gets the same bytes,
   * and fails with a reason, which printf does not give.
   */
  private boolean tryToPrint(byte[] bytes, int from, int to) throws IOException {
    if (to - from > MAX_TEXT_CHARS) {
      return false;
    }
    String text = escape(bytes, from, to);
    // Not every shell can print a NUL.
    if (text.length() > MAX_TEXT_CHARS || text.contains("\\0000")) {
      return false;
    }
    send("text " + (to - from) + " " + text);
    return awaitReport().equals("printed 0");
  }

  /** Ends the client's dd, and waits until it has written everything or failed to. */
  private synchronized void finishOutput() throws IOException {
    FileChannel pipe = output;
    if (pipe != null) {
      output = null;
      pipe.close();
      awaitReport();
    }
  }

  private String awaitReport() throws InterruptedIOException {
    try {
      return copyReports.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the client has gone");
    }
  }

  private void throwIfOutputFailed() throws IOException {
    if (outputFailure != null) {
      throw new IOException(outputFailure);
    }
  }

  private synchronized void writeError(byte[] bytes) throws IOException {
    if (heldErrors != null) {
      heldErrors.write(bytes);
      return;
    }
    finishOutput(); // Keeps the order of the two streams, which may go to the same place.
    for (int from = 0; from < bytes.length; from += MAX_ERROR_BYTES) {
      send("err " + escape(bytes, from, Math.min(bytes.length, from + MAX_ERROR_BYTES)));
    }
  }

  /** Returns bytes as one line of ASCII, which printf %b turns back into them. */
  private static String escape(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int at = from; at < to; at++) {
      int b = bytes[at] & 0xFF;
      if (b >= ' ' && b <= '~' && b != '\\') {
        text.append((char) b);
      } else {
        text.append("\\0").append(b >> 6).append((b >> 3) & 7).append(b & 7);
      }
    }
    return text.toString();
  }

  synchronized void sendExit(int status) throws IOException {
    releaseOutput();
    finishOutput();
    send("exit " + status);
  }

  synchronized void sendRunCold() throws IOException {
    send("cold");
  }

  private void send(String message) throws IOException {
    FileChannel pipe = replies;
    if (pipe == null) {
      pipe = slot.open("reply");
      replies = pipe;
    }
    if (closed) { // close() may have run before the pipes were opened.
      close();
    }
    writeFully(pipe, US_ASCII.encode(message + "\n"));
  }

  private static void writeFully(FileChannel pipe, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      pipe.write(bytes);
    }
  }

  boolean isClosed() {
    return closed;
  }

  /** Fails any write that waits for the client. A client that still lives takes it for death. */
  @Override
  public void close() {
    closed = true;
    copyReports.add("");
    IOUtils.closeWhileHandlingException(output, replies, claim);
    // A client that was killed could not end its dd, which may be waiting to write.
    ProcessHandle orphan = copier;
    if (orphan != null) {
      orphan.destroyForcibly();
    }
  }
}
