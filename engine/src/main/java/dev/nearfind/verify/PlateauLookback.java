package dev.nearfind.verify;

/**
 * The one thing that a window's context cannot tell. Whether a run of ends with equal errors is a
 * local minimum depends on how it began, and in {@code aaaa...} that may be gigabytes ago.
 */
public interface PlateauLookback {
  /** For a window that starts its text. */
  PlateauLookback NOTHING_BEFORE = target -> false;

  /** Returns whether the run that reaches the window's own range rose from fewer errors. */
  boolean rose(int target);
}
