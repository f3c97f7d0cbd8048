package dev.nearfind.cli.console;

import dev.nearfind.frontend.output.BrokenPipe;
import java.io.IOException;

/** Standard output cannot be written. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutputException(IOException cause) {
    super("cannot write the output: " + cause.getMessage(), cause);
  }

  /** Returns whether the reader has gone away, as {@code head} does, which is no error. */
  public boolean isClosedPipe() {
    return getCause() instanceof IOException cause && BrokenPipe.is(cause);
  }
}
