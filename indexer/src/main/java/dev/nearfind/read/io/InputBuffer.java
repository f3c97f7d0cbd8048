package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A buffered stream whose buffer is open to its reader, who may also change it in place.
 *
 * <p>A fault ends the stream, but is thrown only when the bytes before it have been taken. Closing
 * a window leaves the stream under it open.
 */
@SuppressWarnings("InputStreamSlowMultibyteRead") // BulkStream has that method.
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

  /** Returns a window on bytes that are all there already. */
  public static InputBuffer stored(InputStream in, byte[] buffer, @Nullable StreamOpener origin) {
    return new InputBuffer(in, buffer, origin, null);
  }

  /** Returns a window on bytes that may be slow to come, which makes do with those that have. */
  public static InputBuffer live(InputStream in, byte[] buffer, Runnable beforeWait) {
    return new InputBuffer(in, buffer, null, beforeWait);
  }

  /** Returns the buffer. It and the indexes into it hold until the next {@link #fill}. */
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

  /** Returns how many bytes have been taken. */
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

  /** Takes the bytes before {@code index}. */
  public void advanceTo(int index) {
    start = index;
  }

  /** Returns the byte that lies {@code offset} ahead, or -1 if the buffer does not hold it. */
  public int peek(int offset) {
    return offset < available() ? bytes[start + offset] & 0xFF : -1;
  }

  /** Returns whether the buffer holds, {@code offset} ahead, the bytes given as characters. */
  public boolean holds(int offset, String latin1) {
    for (int i = 0; i < latin1.length(); i++) {
      if (peek(offset + i) != latin1.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Reads on, in a larger buffer if this one is full. Returns false if nothing more came. */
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

  /** Returns whether a fault ended the stream. */
  public boolean failed() {
    return fault != null;
  }

  /** Throws the fault that ended the stream, if one did. */
  public void throwFault() throws IOException {
    if (fault != null) {
      throw fault;
    }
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
