package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;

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

  /** Building the table takes about this many bytes for each seed, and gets a part of the heap. */
  private static final int SEED_BYTES = 16;

  private static final int HEAP_PARTS = 3;

  private final LiteralTargets targets;
  private final int[] members;
  private int length = MIN_LENGTH;
  private double cost = Double.POSITIVE_INFINITY;

  NucleotideSeedPlanner(LiteralTargets targets, int[] members, long textBytes) {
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
        hits += step * Costs.Seeds.wholeCheck(targets.maxErrors(members[i]));
      }
    }
    if (seeds > maxSeeds()) {
      return Double.POSITIVE_INFINITY;
    }
    double building =
        seeds * Costs.Nucleotides.SEED + (1 << (2 * tried)) * Costs.Nucleotides.BUCKET;
    return Costs.Nucleotides.PASS + hits + building / (double) textBytes;
  }

  /** Returns the most seeds that a table may have. */
  static double maxSeeds() {
    return Math.min(
        Integer.MAX_VALUE / 4.0,
        (double) Runtime.getRuntime().maxMemory() / SEED_BYTES / HEAP_PARTS);
  }

  /** Loads a target, and returns whether its seeds cost less than checking the whole text. */
  static boolean isWorthSeeding(
      LiteralTargets targets, NucleotideNeighbourhood neighbourhood, int target) {
    return neighbourhood.load(target).hitCost() < Costs.Seeds.wholeCheck(targets.maxErrors(target));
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
      double whole = Costs.Seeds.wholeCheck(targets.maxErrors(members[i]));
      // With four letters the context filter passes most hits, so each is checked by itself.
      hits +=
          step
              * (split.cut(members[i])
                  ? Math.min(whole, split.hitRate() * Costs.Seeds.SINGLE_HIT)
                  : whole);
      pieces += (long) step * (targets.maxErrors(members[i]) + 1);
    }
    return cost < hits + new SeedCosts(targets, statistics, vectors).passes(pieces);
  }
}
