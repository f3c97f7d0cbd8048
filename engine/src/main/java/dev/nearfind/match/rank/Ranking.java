package dev.nearfind.match.rank;

import dev.nearfind.Occurrence;

/**
 * Says which of two matches is better, by giving each a rank. The lower rank is the better one: a
 * higher score wins, and then fewer errors. A match with no score ranks by its errors alone.
 */
public final class Ranking {
  /** The rank that no match can beat. */
  public static final int BEST = 0;

  public static final int TOP_SCORE = 100;

  private static final int ERROR_BITS = 16;
  private static final int DEPENDENT = 1 << 30;

  private Ranking() {}

  public static int of(int score, int errors) {
    return (TOP_SCORE - score) << ERROR_BITS | errors;
  }

  public static int of(Occurrence match) {
    return of(match.score().orElse(TOP_SCORE), match.errors());
  }

  /**
   * Marks the rank of a match that counts only if another match in its document allows it. No such
   * rank is left once the matches are selected.
   */
  public static int dependent(int rank) {
    return rank | DEPENDENT;
  }

  public static boolean isDependent(int rank) {
    return (rank & DEPENDENT) != 0;
  }

  /** Returns the rank of a dependent match that was allowed. */
  public static int allowed(int rank) {
    return rank & ~DEPENDENT;
  }

  public static int errors(int rank) {
    return rank & ((1 << ERROR_BITS) - 1);
  }

  public static int score(int rank) {
    return TOP_SCORE - (rank >>> ERROR_BITS);
  }

  /**
   * Returns the rank among the matches of any patterns at one place. A greater pattern length less
   * errors is better, and then the usual rank decides.
   */
  public static long atPlace(int patternLength, int errors, int rank) {
    return ((long) (errors - patternLength) << Integer.SIZE) + rank;
  }
}
