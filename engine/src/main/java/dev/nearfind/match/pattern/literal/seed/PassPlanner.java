package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.exact.FingerprintLayout;
import dev.nearfind.match.exact.FingerprintTable;
import dev.nearfind.match.exact.MatcherPlanner;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides the needles of approximate targets among passes over the text. The shortest needle of a
 * pass bounds its fingerprints, so one pass for all has many false hits, and a pass for each length
 * reads the text many times. Needles are grouped by length, and dynamic programming picks the
 * division of the groups with the least estimated cost.
 */
final class PassPlanner {
  /**
   * Some needles, which get a {@link PieceScanner}, or with no layout what {@link MatcherPlanner}
   * picks.
   *
   * @param joined whether the scanner is run by the {@link ShortPieceScanner}
   */
  record Pass(IntList needles, @Nullable FingerprintLayout layout, boolean joined) {}

  /** The least length of each group. */
  private static final int[] GROUP_LENGTHS = {1, 2, 3, 4, 5, 6, 8, 11, 16, 23};

  private static final int[] STRIDES = {1, 2, 3, 4, 8};

  /** The hits of a group are estimated from at most about this many of its needles. */
  private static final int SAMPLED_NEEDLES = 128;

  private final PieceTable pieces;
  private final PieceRates rates;
  private final Tuning tuning;
  private final IntList[] groups = new IntList[GROUP_LENGTHS.length];
  private final long[] uses = new long[groups.length];

  /** The layouts that some group allows, and the hits for each byte of each group under each. */
  private final List<FingerprintLayout> layouts = new ArrayList<>();

  private final double[][] hitRates = new double[groups.length][];

  PassPlanner(PieceTable pieces, IntList needles, PieceRates rates, Tuning tuning) {
    this.pieces = pieces;
    this.rates = rates;
    this.tuning = tuning;
    for (int group = 0; group < groups.length; group++) {
      groups[group] = new IntList();
    }
    for (int i = 0; i < needles.size(); i++) {
      int group = groups.length - 1;
      while (pieces.needles().length(needles.get(i)) < GROUP_LENGTHS[group]) {
        group--;
      }
      groups[group].add(needles.get(i));
      uses[group] += pieces.countUses(needles.get(i));
    }
    for (int group = 0; group < groups.length; group++) {
      if (groups[group].size() > 0 || GROUP_LENGTHS[group] <= ShortPieceScanner.MAX_WIDTH) {
        addLayouts(GROUP_LENGTHS[group]);
      }
      hitRates[group] = estimateHits(groups[group]);
    }
  }

  /** Adds the layouts that use all of a length, with fingerprints of one word or of two. */
  private void addLayouts(int shortest) {
    for (int stride : STRIDES) {
      int room = shortest - stride + 1;
      if (room > Long.BYTES) {
        layouts.add(new FingerprintLayout(Math.min(room, 2 * Long.BYTES), stride));
      }
      if (room > 0) {
        layouts.add(new FingerprintLayout(Math.min(room, Long.BYTES), stride));
      }
    }
  }

  /** Returns the hit rate of a group under each layout so far, all of which it has room for. */
  private double[] estimateHits(IntList group) {
    double[] sums = new double[layouts.size()];
    int step = 1 + group.size() / SAMPLED_NEEDLES;
    for (int i = 0; i < group.size(); i += step) {
      int length = PieceScanner.load(rates, pieces.needles(), group.get(i));
      double weight = (double) step * pieces.countUses(group.get(i));
      for (int layout = 0; layout < sums.length; layout++) {
        int anchor = PieceScanner.rarestAnchor(rates, length, layouts.get(layout));
        sums[layout] += weight * PieceScanner.hitRate(rates, anchor, layouts.get(layout));
      }
    }
    return sums;
  }

  /** Returns the passes of the cheapest division. */
  List<Pass> plan() {
    boolean forced = tuning.scanner() == Tuning.Scanner.PIECES;
    // For the groups from each one on: the least cost, and the end and the layout of the first
    // pass.
    double[] least = new double[groups.length + 1];
    int[] ends = new int[groups.length];
    int[] chosen = new int[groups.length];
    for (int first = groups.length - 1; first >= 0; first--) {
      least[first] =
          forced && groups[first].size() > 0
              ? Double.POSITIVE_INFINITY
              : costOfPrefilters(first) + least[first + 1];
      ends[first] = first + 1;
      chosen[first] = -1;
      for (int end = first + 1; groups[first].size() > 0 && end <= groups.length; end++) {
        for (int layout = 0; layout < hitRates[first].length; layout++) {
          double cost = costOfScanner(first, end, layout) + least[end];
          if (cost < least[first]) {
            least[first] = cost;
            ends[first] = end;
            chosen[first] = layout;
          }
        }
      }
    }
    if (tuning.scanner() == Tuning.Scanner.SHORT_PIECES
        || (!forced && costOfJoinedPass() < least[0])) {
      return joinedPasses();
    }
    List<Pass> passes = new ArrayList<>();
    for (int first = 0; first < groups.length; first = ends[first]) {
      passes.add(
          new Pass(
              needlesOf(first, ends[first]),
              chosen[first] < 0 ? null : layouts.get(chosen[first]),
              /* joined= */ false));
    }
    return passes;
  }

  /** Returns the cost if all needles but single bytes share one {@link ShortPieceScanner}. */
  private double costOfJoinedPass() {
    double hits = 0;
    long entries = 0;
    for (int group = 1; group < groups.length; group++) {
      hits += hitRates[group][layouts.indexOf(joinedLayout(group))];
      entries += uses[group];
    }
    return entries > ShortPieceScanner.MAX_ENTRIES
        ? Double.POSITIVE_INFINITY
        : costOfPrefilters(0) + Costs.Seeds.SHORT_PIECE_PASS + hits * Costs.Seeds.BATCHED_HIT;
  }

  private static FingerprintLayout joinedLayout(int group) {
    return new FingerprintLayout(Math.min(GROUP_LENGTHS[group], ShortPieceScanner.MAX_WIDTH), 1);
  }

  private List<Pass> joinedPasses() {
    List<Pass> passes = new ArrayList<>();
    passes.add(new Pass(groups[0], null, /* joined= */ false));
    for (int first = 1, end; first < groups.length; first = end) {
      end = GROUP_LENGTHS[first] < ShortPieceScanner.MAX_WIDTH ? first + 1 : groups.length;
      IntList needles = needlesOf(first, end);
      if (needles.size() > 0) {
        passes.add(new Pass(needles, joinedLayout(first), /* joined= */ true));
      }
    }
    return passes;
  }

  private double costOfPrefilters(int group) {
    double leastRate = Double.POSITIVE_INFINITY;
    for (double rate : hitRates[group]) {
      leastRate = Math.min(leastRate, rate);
    }
    return groups[group].size() == 0
        ? 0
        : groups[group].size() * Costs.Seeds.prefilterPass(tuning.vectors())
            + leastRate * Costs.Seeds.SINGLE_HIT;
  }

  private double costOfScanner(int first, int end, int layoutIndex) {
    FingerprintLayout layout = layouts.get(layoutIndex);
    double hits = 0;
    long entries = 0;
    for (int group = first; group < end; group++) {
      hits += hitRates[group][layoutIndex];
      entries += uses[group] * layout.stride();
    }
    if (layout.stride() > 1 && entries > Costs.Seeds.MAX_STRIDED_ENTRIES) {
      return Double.POSITIVE_INFINITY;
    }
    return FingerprintTable.nanosPerPlace(layout, entries) / layout.stride()
        + hits * Costs.Seeds.BATCHED_HIT;
  }

  private IntList needlesOf(int first, int end) {
    IntList needles = new IntList();
    for (int group = first; group < end; group++) {
      for (int i = 0; i < groups[group].size(); i++) {
        needles.add(groups[group].get(i));
      }
    }
    return needles;
  }
}
