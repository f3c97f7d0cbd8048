package dev.nearfind.frontend.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a write to a pipe whose reader has gone (EPIPE). Java has no type or number for that
 * error, only the system's text, which may be in any language.
 */
public final class BrokenPipe {
  private BrokenPipe() {}

  public static boolean is(IOException failure) {
    String reason = String.valueOf(failure.getMessage());
    return reason.equals("Broken pipe") || reason.equals(systemMessage());
  }

  /** Provokes EPIPE to learn its message. */
  private static @Nullable String systemMessage() {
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
