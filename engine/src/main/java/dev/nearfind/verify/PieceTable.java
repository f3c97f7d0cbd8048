package dev.nearfind.verify;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.collect.ByteStringSet;
import dev.nearfind.collect.IntList;
import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.pattern.Targets;

/**
 * The needles that the exact matcher looks for, and the uses of each: the targets that it is a
 * piece of, and where in them. An exact target is its own only piece.
 */
final class PieceTable {
  private static final int TARGET = 0;
  private static final int BEFORE = 1;
  private static final int AFTER = 2;
  private static final int NEXT = 3;

  private final PackedByteStrings needles;
  private final boolean areTargets;
  private final IntList firstUse = new IntList();
  private final IntList uses = new IntList();
  private final IntList unsplit = new IntList();
  private double checkedPerByte;

  PieceTable(Targets targets) {
    Query query = targets.query();
    int gap = query.distance() == Distance.DAMERAU ? 1 : 0;
    PackedByteStrings strings = targets.strings();
    areTargets = targets.areExactAndDistinct();
    ByteStringSet distinct = new ByteStringSet();
    needles = areTargets ? strings : distinct.strings();
    byte[] bytes = strings.bytes();
    for (int target = 0; !areTargets && target < targets.size(); target++) {
      int from = strings.start(target);
      int to = strings.end(target);
      int k = targets.maxErrors(target);
      if (k == 0) {
        addUse(distinct.add(bytes, from, to), target, 0, 0);
        continue;
      }
      int[] bounds = PigeonholeSplit.cut(bytes, from, to, targets.characters(target), k, gap);
      double checked =
          bounds.length == 0
              ? 1
              : PigeonholeSplit.hitRate(bytes, bounds) * (targets.characters(target) + 2 * k);
      checkedPerByte += Math.min(1, checked);
      // Where the surroundings of the pieces would cover the text, looking for them is wasted.
      if (bounds.length == 0 || (checked >= 1 && query.algorithm() == Algorithm.AUTO)) {
        unsplit.add(target);
        continue;
      }
      for (int i = 0; i < bounds.length; i += 2) {
        int needle = distinct.add(bytes, bounds[i], bounds[i + 1]);
        addUse(needle, target, bounds[i] - from, to - bounds[i + 1]);
      }
    }
  }

  private void addUse(int needle, int target, int before, int after) {
    if (needle == firstUse.size()) {
      firstUse.add(-1);
    }
    int latest = firstUse.get(needle);
    if (latest >= 0 && target(latest) == target) {
      // A piece that recurs in its target is one use, which reaches as far as any of them.
      uses.set(latest + BEFORE, before);
      return;
    }
    firstUse.set(needle, uses.size());
    uses.add(target);
    uses.add(before);
    uses.add(after);
    uses.add(latest);
  }

  PackedByteStrings needles() {
    return needles;
  }

  /** Returns whether each needle is simply the target with its index, and has no uses listed. */
  boolean areTargets() {
    return areTargets;
  }

  /** Returns the targets that have no pieces, and are checked against the whole text. */
  IntList unsplit() {
    return unsplit;
  }

  /** Returns how many characters are expected to go through edit distance for each byte of text. */
  double checkedPerByte() {
    return checkedPerByte;
  }

  int firstUse(int needle) {
    return firstUse.get(needle);
  }

  /** Returns the needle's next use, or -1. */
  int nextUse(int use) {
    return uses.get(use + NEXT);
  }

  int target(int use) {
    return uses.get(use + TARGET);
  }

  /** Returns the most bytes of the target that stand before the piece. */
  int before(int use) {
    return uses.get(use + BEFORE);
  }

  /** Returns the most bytes of the target that stand after the piece. */
  int after(int use) {
    return uses.get(use + AFTER);
  }
}
