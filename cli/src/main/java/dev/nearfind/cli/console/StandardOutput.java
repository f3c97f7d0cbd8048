package dev.nearfind.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, as UTF-8 through one buffer. One thread writes and takes no lock; any other may
 * send the rows that are complete. A write that fails throws {@link OutputException}.
 */
public final class StandardOutput extends OutputStream {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int MAX_DIGITS = 19;

  private final OutputStream sink;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private final AtomicInteger completeBytes = new AtomicInteger();
  private int length;
  private int sentBytes;
  private @Nullable IOException failure;

  StandardOutput(OutputStream sink) {
    this.sink = sink;
  }

  @Override
  public void write(int b) {
    if (length == BUFFER_BYTES) {
      drain();
    }
    buffer[length++] = (byte) b;
  }

  @Override
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int from, int count) {
    while (count > BUFFER_BYTES - length) {
      int room = BUFFER_BYTES - length;
      System.arraycopy(bytes, from, buffer, length, room);
      length = BUFFER_BYTES;
      from += room;
      count -= room;
      drain();
    }
    System.arraycopy(bytes, from, buffer, length, count);
    length += count;
  }

  /** Writes text as it is. */
  public void text(String text) {
    write(text.getBytes(UTF_8));
  }

  /** Writes a number that is not negative. */
  public void number(long number) {
    if (length > BUFFER_BYTES - MAX_DIGITS) {
      drain();
    }
    int digits = 1;
    for (long power = 10; digits < MAX_DIGITS && number >= power; power *= 10) {
      digits++;
    }
    for (int at = length + digits - 1; at >= length; at--, number /= 10) {
      buffer[at] = (byte) ('0' + number % 10);
    }
    length += digits;
  }

  /** Writes text and ends the line. */
  public void line(String text) {
    text(text);
    endLine();
  }

  /** Writes a line break, and ends the row. */
  public void endLine() {
    write('\n');
    endRow();
  }

  /** Marks the end of a row. Another thread may send everything up to here. */
  public void endRow() {
    completeBytes.lazySet(length);
  }

  /** Sends everything, and waits until the sink has passed it on. */
  @Override
  public synchronized void flush() {
    drain();
    try {
      sink.flush();
    } catch (IOException e) {
      failure = e;
      throw new OutputException(e);
    }
  }

  private synchronized void drain() {
    endRow();
    sendCompleteRows();
    length = 0;
    sentBytes = 0;
    completeBytes.set(0);
    if (failure != null) {
      throw new OutputException(failure);
    }
  }

  /** Returns false if the sink has failed, which the writer learns at its next flush. */
  synchronized boolean sendCompleteRows() {
    int end = completeBytes.get();
    if (failure == null && end > sentBytes) {
      try {
        sink.write(buffer, sentBytes, end - sentBytes);
        sentBytes = end;
      } catch (IOException e) {
        failure = e;
      }
    }
    return failure == null;
  }
}
