package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Reads ahead of an {@link InputBuffer} without consuming anything. It first lets the buffer grow
 * and then, to keep memory bounded, opens the source a second time.
 */
public final class InputLookahead extends BulkInputStream {
  /**
   * This is large because reopening a member of a compressed tar decompresses everything before it.
   */
  private static final int MAX_BUFFERED_BYTES = 4 << 20;

  private static final int MAX_BUFFERED_PIPE_BYTES = 16 << 20;
  private static final int MAX_POLLS = 20;
  private static final long POLL_NANOS = 5_000_000;

  private final InputBuffer input;
  private int pollsLeft;
  private int bytesRead;
  private boolean endedEarly;
  private @Nullable InputStream reopened;

  private InputLookahead(InputBuffer input, int polls) {
    this.input = input;
    this.pollsLeft = polls;
  }

  /** Returns a lookahead that waits for a pipe as long as it takes. */
  public static InputLookahead blocking(InputBuffer input) {
    return new InputLookahead(input, -1);
  }

  /** Returns a lookahead that ends once it has waited 100 ms in all for a pipe. */
  public static InputLookahead withShortWait(InputBuffer input) {
    return new InputLookahead(input, MAX_POLLS);
  }

  /** Returns whether this ended before the stream did. */
  public boolean endedEarly() {
    return endedEarly;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) {
    if (bytesRead == input.available() && !grow()) {
      return input.ended() || endedEarly ? -1 : readAgain(into, offset, length);
    }
    int count = Math.min(length, input.available() - bytesRead);
    System.arraycopy(input.bytes(), input.start() + bytesRead, into, offset, count);
    bytesRead += count;
    return count;
  }

  private boolean grow() {
    if (bytesRead >= (input.origin() == null ? MAX_BUFFERED_PIPE_BYTES : MAX_BUFFERED_BYTES)) {
      return false;
    }
    while (pollsLeft >= 0 && input.wouldWait()) {
      if (pollsLeft == 0) {
        endedEarly = true;
        return false;
      }
      pollsLeft--;
      LockSupport.parkNanos(POLL_NANOS);
    }
    return input.fill();
  }

  private int readAgain(byte[] into, int offset, int length) {
    StreamOpener origin = input.origin();
    if (origin == null) {
      endedEarly = true;
      return -1;
    }
    try {
      if (reopened == null) {
        reopened = origin.open();
        reopened.skipNBytes(input.position() + bytesRead);
      }
      return reopened.read(into, offset, length);
    } catch (IOException reportedByTheMainRead) {
      endedEarly = true;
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
