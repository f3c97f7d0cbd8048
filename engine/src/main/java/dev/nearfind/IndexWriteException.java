package dev.nearfind;

import java.io.IOException;

/** An index could not be written, as when its disk is full. Its last commit is unharmed. */
public final class IndexWriteException extends IOException {
  private static final long serialVersionUID = 1;

  /** Makes an exception with a one-line message. */
  public IndexWriteException(String message, Throwable cause) {
    super(message, cause);
  }
}
