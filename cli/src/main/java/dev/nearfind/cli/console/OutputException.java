package dev.nearfind.cli.console;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.jspecify.annotations.Nullable;

/** Standard output cannot be written. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  OutputException(IOException cause) {
    super("cannot write the output: " + cause.getMessage(), cause);
    reason = String.valueOf(cause.getMessage());
  }

  /** Returns whether the reader has gone away, as {@code head} does, which is no error. */
  public boolean isClosedPipe() {
    return reason.equals("Broken pipe") || reason.equals(brokenPipeMessage());
  }

  /**
   * Provokes EPIPE to learn its message. Java has no type or number for that error, only the
   * system's text, which may be in any language.
   */
  private static @Nullable String brokenPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
        return null;
      }
    } catch (IOException e) {
      return e.getMessage();
    }
  }
}
