package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.Algorithm;
import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.util.collect.ByteStringSet;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;

/**
 * The pieces of some targets. Each distinct piece is a <em>needle</em>, and has one <em>use</em>
 * for each place in a target where it stands. An exact target is its own only piece. Immutable.
 */
final class PieceTable {
  /** The piece number of a use that stands for several equal pieces of one target. */
  static final int SEVERAL = -1;

  /** A piece that recurs more often in its target, as in a periodic one, shares its last use. */
  private static final int MAX_USES_IN_TARGET = 4;

  // The ints of one use.
  private static final int TARGET = 0;
  private static final int PIECE = 1;
  private static final int BOUNDS = 2;
  private static final int BEFORE = 3;
  private static final int AFTER = 4;
  private static final int NEXT = 5;

  private final LiteralTargets targets;
  private final ByteStringSet needles = new ByteStringSet();
  private final IntList firstUse = new IntList();
  private final IntList uses = new IntList();

  /** The start and end of each piece of each approximate target, in the array of all targets. */
  private final IntList bounds = new IntList();

  private final IntList unsplit = new IntList();

  PieceTable(
      LiteralTargets targets, int[] members, TextStatistics statistics, Tuning.Scanner scanner) {
    this.targets = targets;
    PigeonholeSplit split = new PigeonholeSplit(targets, statistics);
    boolean mayCheckWhole =
        targets.query().algorithm() == Algorithm.AUTO && scanner == Tuning.Scanner.CHEAPEST;
    for (int target : members) {
      if (targets.maxErrors(target) == 0) {
        addUse(target, 0, 0, targets.strings().start(target), targets.strings().end(target));
      } else if (scanner == Tuning.Scanner.WHOLE_TEXT
          || !split.cut(target)
          || (mayCheckWhole
              && split.hitRate() * Costs.Seeds.SINGLE_HIT
                  > Costs.Seeds.wholeCheck(targets.maxErrors(target)))) {
        unsplit.add(target);
      } else {
        addPieces(target, split);
      }
    }
  }

  private void addPieces(int target, PigeonholeSplit split) {
    int firstBound = bounds.size();
    for (int piece = 0; piece <= targets.maxErrors(target); piece++) {
      bounds.add(split.start(piece));
      bounds.add(split.end(piece));
      addUse(target, piece, firstBound, split.start(piece), split.end(piece));
    }
  }

  private void addUse(int target, int piece, int firstBound, int from, int to) {
    int needle = needles.add(targets.strings().bytes(), from, to);
    if (needle == firstUse.size()) {
      firstUse.add(-1);
    }
    int latest = firstUse.get(needle);
    int repeats = 0;
    for (int use = latest; use >= 0 && target(use) == target; use = nextUse(use)) {
      repeats++;
    }
    if (repeats == MAX_USES_IN_TARGET) {
      uses.set(latest + PIECE, SEVERAL);
      uses.set(latest + BEFORE, from - targets.strings().start(target));
      return;
    }
    firstUse.set(needle, uses.size());
    uses.add(target);
    uses.add(piece);
    uses.add(firstBound);
    uses.add(from - targets.strings().start(target));
    uses.add(targets.strings().end(target) - to);
    uses.add(latest);
  }

  PackedByteStrings needles() {
    return needles.strings();
  }

  /** Returns the targets whose pieces would be too short to help. All text is checked for them. */
  IntList unsplit() {
    return unsplit;
  }

  int firstUse(int needle) {
    return firstUse.get(needle);
  }

  /** Returns the needle's next use, or -1. */
  int nextUse(int use) {
    return uses.get(use + NEXT);
  }

  int countUses(int needle) {
    int count = 0;
    for (int use = firstUse(needle); use >= 0; use = nextUse(use)) {
      count++;
    }
    return count;
  }

  int target(int use) {
    return uses.get(use + TARGET);
  }

  /** Returns which piece of its target a use is, counted from 0, or {@link #SEVERAL}. */
  int piece(int use) {
    return uses.get(use + PIECE);
  }

  /** Returns the most bytes of the target that stand before the piece. */
  int before(int use) {
    return uses.get(use + BEFORE);
  }

  /** Returns the most bytes of the target that stand after the piece. */
  int after(int use) {
    return uses.get(use + AFTER);
  }

  /** Returns where some piece of a use's approximate target starts, in the array of all targets. */
  int startOf(int use, int piece) {
    return bounds.get(uses.get(use + BOUNDS) + 2 * piece);
  }

  int endOf(int use, int piece) {
    return bounds.get(uses.get(use + BOUNDS) + 2 * piece + 1);
  }
}
