package dev.nearfind;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An index that cannot be used. The message names it, says why, and says what to do. */
public final class IndexException extends IOException {
  private static final long serialVersionUID = 1;

  /** Why an index cannot be used. */
  public enum Reason {
    /** There is no index at that place. */
    MISSING,
    /** The place holds something other than a nearfind index. */
    FOREIGN,
    /** A later release of nearfind wrote it, or a Lucene whose files this program cannot read. */
    UNSUPPORTED_VERSION,
    /** Its files are cut short, altered or lost. */
    DAMAGED,
    /** Another writer has it open. */
    LOCKED
  }

  /** Why the index cannot be used. */
  private final Reason reason;

  /** Makes an exception with a one-line message. */
  public IndexException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  /** Returns why the index cannot be used. */
  public Reason reason() {
    return reason;
  }
}
