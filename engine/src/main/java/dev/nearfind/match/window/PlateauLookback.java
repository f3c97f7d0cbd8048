package dev.nearfind.match.window;

/**
 * Tells whether a plateau that continues from earlier text began with a rise in errors. A plateau
 * is a run of ends with equal errors. It is a local minimum only if it began after more errors, and
 * in {@code aaaa...} its beginning may lie gigabytes before the window's context.
 */
public interface PlateauLookback {
  /** For a window that starts its text. */
  PlateauLookback NOTHING_BEFORE = target -> false;

  /** Returns whether the run that reaches the window's own range rose from fewer errors. */
  boolean rose(int target);
}
