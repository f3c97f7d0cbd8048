package dev.nearfind.match.seed;

import dev.nearfind.match.pattern.Targets;

/**
 * Rough costs in nanoseconds, by which plans are compared. They come from profiles of lists of
 * names, words and guides on one server core. Estimates, unlike a clock, give repeatable plans.
 */
public final class SeedCosts {
  /** A hit that goes through {@link ContextFilter}, among many others. */
  static final int BATCHED_HIT = 8;

  /** A hit that is checked by itself, with branches that cannot be predicted. */
  static final int SINGLE_HIT = 30;

  /** Loading a pattern into Myers's algorithm, and sorting a region among the others. */
  public static final int REGION = 60;

  /** Myers's algorithm, for each character of text. */
  public static final int CHECKED_BYTE = 3;

  private final Targets targets;
  private final boolean vectors;
  private final PigeonholeSplit split;
  private final NucleotideNeighbourhood bases;

  /** Makes an estimator, which belongs to one thread. */
  public SeedCosts(Targets targets, TextStatistics statistics, boolean vectors) {
    this.targets = targets;
    this.vectors = vectors;
    split = new PigeonholeSplit(targets, statistics);
    bases = new NucleotideNeighbourhood(targets, NucleotideSeedPlanner.USUAL_LENGTH);
  }

  /** Returns what one needle costs for each byte, behind a {@link Prefilter}. */
  static double prefilterPass(boolean vectors) {
    return vectors ? 0.04 : 0.15;
  }

  /** Returns what checking the whole text against a target costs for each byte. */
  static double wholeCheck(Targets targets, int target) {
    return CHECKED_BYTE * (1 + targets.maxErrors(target) / 32.0);
  }

  /**
   * Returns the cost for each byte of looking for so many pieces at once, apart from their hits.
   */
  public double passes(long pieces) {
    double tables =
        targets.areApproximate() && pieces <= ShortPieceScanner.MAX_ENTRIES
            ? PassPlanner.JOINED_PASS_NANOS
            : 0.3 + 0.07 * Math.pow((double) pieces, 0.28);
    return Math.min(pieces * prefilterPass(vectors), tables);
  }

  /** Returns what the false hits of a target add for each byte of text, as one of a long list. */
  public double hits(int target) {
    if (targets.maxErrors(target) == 0) {
      return 0;
    }
    double least = wholeCheck(targets, target);
    if (split.cut(target)) {
      least = Math.min(least, split.hitRate() * BATCHED_HIT);
    }
    return bases.suits(target) ? Math.min(least, bases.load(target).hitCost()) : least;
  }
}
