package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A buffered input stream that exposes its buffer, so that a parser can scan the bytes and change
 * them in place.
 *
 * <p>An I/O error ends the stream, but is thrown only after the bytes before it have been consumed.
 * Closing this stream leaves the underlying one open.
 */
@SuppressWarnings("InputStreamSlowMultibyteRead") // BulkInputStream has that method.
public final class InputBuffer extends BulkInputStream {
  /** Holds most source files whole, and stays in the processor's second-level cache. */
  public static final int SIZE = 1 << 16;

  private final InputStream in;
  private final @Nullable StreamOpener origin;
  private final @Nullable Runnable beforeWait;
  private byte[] bytes;
  private int start;
  private int end;
  private long fetched;
  private boolean ended;
  private @Nullable IOException fault;

  private InputBuffer(
      InputStream in, byte[] buffer, @Nullable StreamOpener origin, @Nullable Runnable beforeWait) {
    this.in = in;
    this.bytes = buffer;
    this.origin = origin;
    this.beforeWait = beforeWait;
  }

  /**
   * Buffers data that never makes a reader wait, such as a file. Each fill reads until the buffer
   * is full.
   */
  public static InputBuffer stored(InputStream in, byte[] buffer, @Nullable StreamOpener origin) {
    return new InputBuffer(in, buffer, origin, null);
  }

  /**
   * Buffers data that may arrive slowly, such as a pipe. A fill returns what has arrived, and calls
   * {@code beforeWait} before it blocks.
   */
  public static InputBuffer live(InputStream in, byte[] buffer, Runnable beforeWait) {
    return new InputBuffer(in, buffer, null, beforeWait);
  }

  /** Returns the buffer. It and indexes into it stay valid until the next {@link #fill}. */
  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  @Override
  public int available() {
    return end - start;
  }

  /** Returns how many bytes have been consumed. */
  public long position() {
    return fetched - available();
  }

  /** Returns whether no bytes follow those in the buffer. */
  public boolean ended() {
    return ended;
  }

  public @Nullable StreamOpener origin() {
    return origin;
  }

  /** Consumes the bytes before {@code index} in the buffer. */
  public void advanceTo(int index) {
    start = index;
  }

  /** Returns the byte that lies {@code offset} ahead, or -1 if the buffer does not hold it. */
  public int peek(int offset) {
    return offset < available() ? bytes[start + offset] & 0xFF : -1;
  }

  /**
   * Returns whether the buffer holds these bytes, given as Latin-1, at {@code offset} from the
   * current position.
   */
  public boolean holds(int offset, String latin1) {
    for (int i = 0; i < latin1.length(); i++) {
      if (peek(offset + i) != latin1.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads more bytes, after enlarging the buffer if it is full. Returns false if there were none.
   */
  public boolean fill() {
    if (ended) {
      return false;
    }
    if (start > 0) {
      System.arraycopy(bytes, start, bytes, 0, available());
      end -= start;
      start = 0;
    }
    if (end == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * end);
    }
    int before = end;
    while (!ended && end < bytes.length) {
      if (beforeWait != null && wouldWait()) {
        if (end > before) {
          break;
        }
        beforeWait.run();
      }
      fetch();
    }
    return end > before;
  }

  /** Reads until the buffer holds {@code count} bytes, and returns whether it does. */
  public boolean require(int count) {
    while (available() < count) {
      if (!fill()) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether an I/O error ended the stream. */
  public boolean failed() {
    return fault != null;
  }

  /** Throws the I/O error that ended the stream, if there was one. */
  public void throwFault() throws IOException {
    if (fault != null) {
      throw fault;
    }
  }

  /** Returns a view that ends quietly at an I/O error, which {@link #throwFault} throws later. */
  public InputStream untilFault() {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        return require(1) ? InputBuffer.this.readSome(into, offset, length) : -1;
      }
    };
  }

  /** Returns whether the next read may block. */
  boolean wouldWait() {
    try {
      return beforeWait != null && !ended && in.available() == 0;
    } catch (IOException cannotTell) {
      return true;
    }
  }

  private void fetch() {
    try {
      int count = in.read(bytes, end, bytes.length - end);
      ended = count < 0;
      end += Math.max(count, 0);
      fetched += Math.max(count, 0);
    } catch (IOException e) {
      fault = e;
      ended = true;
    }
  }

  @Override
  public int read() throws IOException {
    if (!require(1)) {
      throwFault();
      return -1;
    }
    return bytes[start++] & 0xFF;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    if (!require(1)) {
      throwFault();
      return -1;
    }
    int count = Math.min(length, available());
    System.arraycopy(bytes, start, into, offset, count);
    start += count;
    return count;
  }
}
