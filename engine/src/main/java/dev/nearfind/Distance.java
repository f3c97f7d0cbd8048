package dev.nearfind;

/** What counts as one error. */
public enum Distance {
  /** A character is inserted, deleted or replaced. */
  LEVENSHTEIN,
  /** As {@link #LEVENSHTEIN}, or two neighbours are swapped (optimal string alignment). */
  DAMERAU,
  /**
   * A character is replaced. Every span of the pattern's length with at most k differences is a
   * match.
   */
  HAMMING
}
