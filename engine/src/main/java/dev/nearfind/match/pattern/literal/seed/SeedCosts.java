package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;

/** Estimates what the seeds of literals cost in a kind of text. */
public final class SeedCosts implements SeekCosts {

  private final LiteralTargets targets;
  private final boolean vectors;
  private final PigeonholeSplit split;
  private final NucleotideNeighbourhood bases;

  /** Makes an estimator, which belongs to one thread. */
  public SeedCosts(LiteralTargets targets, TextStatistics statistics, boolean vectors) {
    this.targets = targets;
    this.vectors = vectors;
    split = new PigeonholeSplit(targets, statistics);
    bases = new NucleotideNeighbourhood(targets, NucleotideSeedPlanner.USUAL_LENGTH);
  }

  @Override
  public int pieces(int target) {
    return targets.maxErrors(target) + 1;
  }

  @Override
  public double passes(long pieces) {
    double tables =
        targets.areApproximate() && pieces <= ShortPieceScanner.MAX_ENTRIES
            ? Costs.Seeds.SHORT_PIECE_PASS
            : Costs.Seeds.tablePass(pieces);
    return Math.min(pieces * Costs.Seeds.prefilterPass(vectors), tables);
  }

  @Override
  public double hits(int target) {
    if (targets.maxErrors(target) == 0) {
      return 0;
    }
    double least = Costs.Seeds.wholeCheck(targets.maxErrors(target));
    if (split.cut(target)) {
      least = Math.min(least, split.hitRate() * Costs.Seeds.BATCHED_HIT);
    }
    return bases.suits(target) ? Math.min(least, bases.load(target).hitCost()) : least;
  }
}
