package dev.nearfind.match.edit;

import dev.nearfind.Distance;

/** What an error is, and what follows from that for the length of a match and for its pieces. */
public enum ErrorModel {
  LEVENSHTEIN(/* gaps= */ true, /* swaps= */ false),
  DAMERAU(/* gaps= */ true, /* swaps= */ true),
  HAMMING(/* gaps= */ false, /* swaps= */ false);

  private final boolean gaps;
  private final boolean swaps;

  ErrorModel(boolean gaps, boolean swaps) {
    this.gaps = gaps;
    this.swaps = swaps;
  }

  public static ErrorModel of(Distance distance) {
    return valueOf(distance.name());
  }

  /** Returns whether a character may be inserted or deleted. */
  public boolean allowsGaps() {
    return gaps;
  }

  /** Returns whether swapping two neighbours is one error. */
  public boolean allowsSwaps() {
    return swaps;
  }

  /** Returns how many places so many errors can move a character. */
  public int maxShift(int errors) {
    return gaps ? errors : 0;
  }

  /** Returns whether every match with up to k errors is as long as its pattern. */
  public boolean keepsLength(int k) {
    return maxShift(k) == 0;
  }

  /** Returns the most characters in a match of a pattern with up to k errors. */
  public int longestMatch(int patternLength, int k) {
    return patternLength + maxShift(k);
  }

  /**
   * Returns how many characters must lie between two pieces of a pattern so that no single error
   * spoils both. A swap touches two characters, so it needs one.
   */
  public int spacing() {
    return swaps ? 1 : 0;
  }
}
