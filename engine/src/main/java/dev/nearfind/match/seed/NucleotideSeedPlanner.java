package dev.nearfind.match.seed;

import dev.nearfind.match.pattern.Targets;

/**
 * Picks the length of the seeds for some nucleotide targets. Longer seeds hit less often, and there
 * are more of them to list, so the best length grows with the targets and with the text.
 */
final class NucleotideSeedPlanner {
  /** The length that suits most lists of primers and guides. */
  static final int USUAL_LENGTH = 10;

  private static final int MIN_LENGTH = 3;

  /** The table has an int for each string of this length: 16 MB. */
  private static final int MAX_LENGTH = 11;

  private static final int SAMPLED_TARGETS = 64;

  // Costs in nanoseconds: for each base of text, each seed that is listed, and each table entry.
  private static final double PASS_NANOS = 0.8;
  private static final double SEED_NANOS = 30;
  private static final double BUCKET_NANOS = 2;

  /** Building the table takes about this many bytes for each seed, and gets a part of the heap. */
  private static final int SEED_BYTES = 16;

  private static final int HEAP_PARTS = 3;

  private final Targets targets;
  private final int[] members;
  private int length = MIN_LENGTH;
  private double cost = Double.POSITIVE_INFINITY;

  NucleotideSeedPlanner(Targets targets, int[] members, long textBytes) {
    this.targets = targets;
    this.members = members;
    for (int tried = MIN_LENGTH; tried <= MAX_LENGTH; tried++) {
      double triedCost = costOf(tried, textBytes);
      if (triedCost < cost) {
        cost = triedCost;
        length = tried;
      }
    }
  }

  private double costOf(int tried, long textBytes) {
    NucleotideNeighbourhood neighbourhood = new NucleotideNeighbourhood(targets, tried);
    int step = 1 + members.length / SAMPLED_TARGETS;
    double hits = 0;
    double seeds = 0;
    for (int i = 0; i < members.length; i += step) {
      if (isWorthSeeding(targets, neighbourhood, members[i])) {
        hits += step * neighbourhood.hitCost();
        seeds += step * neighbourhood.seeds();
      } else {
        hits += step * SeedCosts.wholeCheck(targets, members[i]);
      }
    }
    if (seeds > maxSeeds()) {
      return Double.POSITIVE_INFINITY;
    }
    double building = seeds * SEED_NANOS + (1 << (2 * tried)) * BUCKET_NANOS;
    return PASS_NANOS + hits + building / (double) textBytes;
  }

  /** Returns the most seeds that a table may have. */
  static double maxSeeds() {
    return Math.min(
        Integer.MAX_VALUE / 4.0,
        (double) Runtime.getRuntime().maxMemory() / SEED_BYTES / HEAP_PARTS);
  }

  /** Loads a target, and returns whether its seeds cost less than checking the whole text. */
  static boolean isWorthSeeding(
      Targets targets, NucleotideNeighbourhood neighbourhood, int target) {
    return neighbourhood.load(target).hitCost() < SeedCosts.wholeCheck(targets, target);
  }

  int length() {
    return length;
  }

  /**
   * Returns whether these seeds are expected to cost less than the k+1 split of the same targets.
   */
  boolean beatsPieces(TextStatistics statistics, boolean vectors) {
    PigeonholeSplit split = new PigeonholeSplit(targets, statistics);
    int step = 1 + members.length / SAMPLED_TARGETS;
    double hits = 0;
    long pieces = 0;
    for (int i = 0; i < members.length; i += step) {
      double whole = SeedCosts.wholeCheck(targets, members[i]);
      // With four letters the context filter passes most hits, so each is checked by itself.
      hits +=
          step
              * (split.cut(members[i])
                  ? Math.min(whole, split.hitRate() * SeedCosts.SINGLE_HIT)
                  : whole);
      pieces += (long) step * (targets.maxErrors(members[i]) + 1);
    }
    return cost < hits + new SeedCosts(targets, statistics, vectors).passes(pieces);
  }
}
