package dev.nearfind.match.pattern;

import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.match.window.WorkCounter;

/**
 * Finds the matches in one window after another. For each window, call {@link #begin}, then {@code
 * seek} for each thing to look for, and then {@link #finish}. It belongs to one thread at a time.
 */
public interface WindowVerifier {
  void begin(Window window, SearchContext context);

  /** Looks for the targets of a plan in the whole window. */
  void seek(SeekPlan plan);

  /**
   * Looks for one target in a part of the window's own range. The parts of a target must not
   * overlap, and must hold the starts of all its matches.
   *
   * @param plan a plan for just this target
   */
  void seek(int target, SeekPlan plan, int from, int to);

  /**
   * Returns whether what has been found so far may depend on the context before the window. If it
   * does not, the window need not have that context.
   */
  boolean needsTextBefore();

  /** Returns the matches that start in the window's own range. */
  WindowResult finish(Lookback lookback);

  /** Returns the work that has been done and not yet reported. */
  WorkCounter work();

  /** Finds the matches of a plan's targets that start in a window's own range. */
  default WindowResult verify(
      Window window, SeekPlan plan, Lookback lookback, SearchContext context) {
    begin(window, context);
    seek(plan);
    return finish(lookback);
  }
}
