package dev.nearfind.match.cost;

/**
 * The choices that change how a search runs and never what it finds. The planners make them by
 * estimated costs, and tests force each in turn.
 *
 * @param vectors whether to use vector code, which must then be available
 */
public record Tuning(boolean vectors, Scanner scanner, IndexUse indexUse) {
  /**
   * What finds the seeds of approximate literals. A target that does not suit it gets the usual.
   */
  public enum Scanner {
    CHEAPEST,
    EXACT_MATCHERS,
    PIECES,
    SHORT_PIECES,
    NUCLEOTIDES,
    /** No seeds: errors are counted at every place. */
    WHOLE_TEXT
  }

  /** How the targets of a list use an index. */
  public enum IndexUse {
    CHEAPEST,
    /** All stored text is read. */
    NONE,
    /** All targets are sought together, in all their candidates. */
    SHARED_PASS,
    /** Each target is sought in its own candidates, unless it has too many to list. */
    OWN_BLOCKS
  }

  /** Leaves all to the planners. */
  public static Tuning cheapest(boolean vectors) {
    return new Tuning(vectors, Scanner.CHEAPEST, IndexUse.CHEAPEST);
  }
}
