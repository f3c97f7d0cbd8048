package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads what lies ahead of a window without taking it: first by letting the window grow, and then,
 * so that memory stays bounded, by opening its source a second time.
 */
public final class InputLookahead extends BulkInputStream {
  /** Opening a member of a compressed tar again means unpacking all before it, so that is rare. */
  private static final int HELD = 4 << 20;

  private static final int HELD_OF_A_PIPE = 16 << 20;
  private static final int POLLS = 20;
  private static final long POLL_NANOS = 5_000_000;

  private final InputBuffer window;
  private int pollsLeft;
  private int seen;
  private boolean cutShort;
  private @Nullable InputStream reopened;

  private InputLookahead(InputBuffer window, int polls) {
    this.window = window;
    this.pollsLeft = polls;
  }

  /** Returns a look ahead that waits for a live stream for as long as it takes. */
  public static InputLookahead patient(InputBuffer window) {
    return new InputLookahead(window, -1);
  }

  /** Returns a look ahead that ends when a live stream has kept it waiting for a moment. */
  public static InputLookahead prompt(InputBuffer window) {
    return new InputLookahead(window, POLLS);
  }

  /** Returns whether this ended before the stream did. */
  public boolean cutShort() {
    return cutShort;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) {
    if (seen == window.available() && !grow()) {
      return window.ended() || cutShort ? -1 : readAgain(into, offset, length);
    }
    int count = Math.min(length, window.available() - seen);
    System.arraycopy(window.bytes(), window.start() + seen, into, offset, count);
    seen += count;
    return count;
  }

  private boolean grow() {
    if (seen >= (window.origin() == null ? HELD_OF_A_PIPE : HELD)) {
      return false;
    }
    while (pollsLeft >= 0 && window.wouldWait()) {
      if (pollsLeft == 0) {
        cutShort = true;
        return false;
      }
      pollsLeft--;
      LockSupport.parkNanos(POLL_NANOS);
    }
    return window.fill();
  }

  private int readAgain(byte[] into, int offset, int length) {
    StreamOpener origin = window.origin();
    if (origin == null) {
      cutShort = true;
      return -1;
    }
    try {
      if (reopened == null) {
        reopened = origin.open();
        reopened.skipNBytes(window.position() + seen);
      }
      return reopened.read(into, offset, length);
    } catch (IOException metAgainByTheReader) {
      cutShort = true;
      return -1;
    }
  }

  @Override
  public void close() throws IOException {
    if (reopened != null) {
      reopened.close();
    }
  }
}
