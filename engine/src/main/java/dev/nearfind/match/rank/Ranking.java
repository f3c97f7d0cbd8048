package dev.nearfind.match.rank;

import dev.nearfind.Occurrence;

/** Says which of two matches is better, by giving each a rank. The lower rank is the better one. */
public final class Ranking {
  /** The rank that no match can beat. */
  public static final int BEST = 0;

  private Ranking() {}

  /** Returns the rank by which the best hits are chosen: fewer errors are better. */
  public static int of(int errors) {
    return errors;
  }

  public static int of(Occurrence match) {
    return of(match.errors());
  }

  /**
   * Returns the rank among the matches of any patterns at one place. A greater pattern length less
   * errors is better, and then the usual rank decides.
   */
  public static long atPlace(int patternLength, int errors, int rank) {
    return ((long) (errors - patternLength) << Integer.SIZE) + rank;
  }
}
