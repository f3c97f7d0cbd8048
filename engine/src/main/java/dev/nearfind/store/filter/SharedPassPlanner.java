package dev.nearfind.store.filter;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.store.format.BlockLayout;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Chooses which filtered targets join the shared pass, and which are sought by themselves. A target
 * in the shared pass is sought in the candidates of all the others there, and one by itself pays
 * for a pass of its own in each of its blocks. Targets are sorted by their number of candidates,
 * highest first, and the prefix with the least estimated cost joins. Common targets always join.
 */
final class SharedPassPlanner {
  private final BitSet shared;
  private final int alone;

  SharedPassPlanner(
      CandidatesByTarget nominations,
      BitSet scanned,
      SeekCosts costs,
      long blocks,
      BlockLayout layout,
      Tuning.IndexUse use) {
    shared = (BitSet) scanned.clone();
    long pieces = 0;
    for (int target = scanned.nextSetBit(0); target >= 0; target = scanned.nextSetBit(target + 1)) {
      pieces += costs.pieces(target);
    }
    long[] order = byCount(nominations);
    // The share of the blocks that the shared pass skips, as if targets were independent.
    double skipped = scanned.isEmpty() ? 1 : 0;
    double bytes = (double) blocks * layout.blockBytes();
    double hits = 0;
    double hitsInOwnBlocks = 0;
    double savedPasses = 0;
    double least = (1 - skipped) * bytes * costs.passes(pieces);
    int joining = 0;
    for (int rank = 0; rank < order.length; rank++) {
      int index = (int) order[rank];
      int target = nominations.target(index);
      double share = (double) nominations.count(index) / (double) blocks;
      double own = costs.hits(target);
      pieces += costs.pieces(target);
      skipped *= 1 - share;
      hits += own;
      hitsInOwnBlocks += own * share;
      savedPasses +=
          costAlone(costs.pieces(target), (double) nominations.count(index), costs, layout);
      double cost =
          bytes * ((1 - skipped) * (costs.passes(pieces) + hits) - hitsInOwnBlocks) - savedPasses;
      boolean joins =
          use == Tuning.IndexUse.CHEAPEST ? cost < least : use == Tuning.IndexUse.SHARED_PASS;
      if (joins || nominations.isCommon(index)) {
        least = cost;
        joining = rank + 1;
      }
    }
    for (int rank = 0; rank < joining; rank++) {
      shared.set(nominations.target((int) order[rank]));
    }
    alone = order.length - joining;
  }

  /** Returns the indexes of the targets that have candidates: the common ones, then by count. */
  private static long[] byCount(CandidatesByTarget nominations) {
    long[] order = new long[nominations.size()];
    int size = 0;
    for (int index = 0; index < order.length; index++) {
      if (nominations.count(index) > 0) {
        long count = nominations.isCommon(index) ? Integer.MAX_VALUE : nominations.count(index);
        order[size++] = (Integer.MAX_VALUE - count) << 32 | index;
      }
    }
    Arrays.sort(order, 0, size);
    return Arrays.copyOf(order, size);
  }

  /**
   * Returns the nanoseconds for seeking a target by itself in so many blocks, apart from its hits.
   */
  static double costAlone(int pieces, double candidates, SeekCosts costs, BlockLayout layout) {
    return candidates * (Costs.Index.PAIR + layout.blockBytes() * costs.passes(pieces));
  }

  /** Returns the targets of the shared pass. */
  BitSet shared() {
    return shared;
  }

  /** Returns the number of targets that are sought by themselves. */
  int alone() {
    return alone;
  }
}
