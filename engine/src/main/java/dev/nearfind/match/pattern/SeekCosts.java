package dev.nearfind.match.pattern;

import dev.nearfind.match.cost.Costs;

/** Estimates in nanoseconds for seeking targets in text, which an index weighs against its own. */
public interface SeekCosts {
  /** Returns how many strings are looked for to find the matches of a target. */
  int pieces(int target);

  /**
   * Returns the cost for each byte of looking for so many pieces at once, apart from their hits.
   */
  double passes(long pieces);

  /** Returns what the false hits of a target add for each byte of text, as one of a long list. */
  double hits(int target);

  /** Returns the least that it costs to filter a target in one segment of an index. */
  default double leastFiltering() {
    return Costs.Index.MIN_PER_TARGET_AND_SEGMENT;
  }
}
