package dev.nearfind.text.unicode;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Widens a set by all the characters that a folding makes equal to its members. Thread-safe. */
public final class FoldingClosure {
  private static final Map<Folding, FoldingClosure> KNOWN = new ConcurrentHashMap<>();

  private final Folding folding;

  /** Each character that the folding changes, with what it becomes in the high half. Sorted. */
  private final long[] changed;

  private FoldingClosure(Folding folding) {
    this.folding = folding;
    BitSet candidates = UnicodeTables.CHANGED_BY_FOLDING;
    long[] pairs = new long[candidates.cardinality()];
    int size = 0;
    for (int c = candidates.nextSetBit(0); c >= 0; c = candidates.nextSetBit(c + 1)) {
      if (folding.fold(c) != c) {
        pairs[size++] = (long) folding.fold(c) << 32 | c;
      }
    }
    changed = Arrays.copyOf(pairs, size);
    Arrays.sort(changed);
  }

  /** Returns the characters that compare equal to some member of a set. */
  public static CodePointSet of(CodePointSet set, Folding folding) {
    if (folding == Folding.NONE) {
      return set;
    }
    FoldingClosure closure = KNOWN.get(folding);
    if (closure == null) {
      closure = new FoldingClosure(folding);
      KNOWN.put(folding, closure);
    }
    return closure.widen(set);
  }

  private CodePointSet widen(CodePointSet set) {
    CodePointSet.Builder wider = new CodePointSet.Builder().add(set);
    if (set.size() < changed.length / 16) {
      for (int c : set.members()) {
        addAllFoldingTo(folding.fold(c), wider);
      }
    } else {
      for (long pair : changed) {
        int folded = (int) (pair >>> 32);
        if (set.contains((int) pair) || set.contains(folded)) {
          addAllFoldingTo(folded, wider);
        }
      }
    }
    return wider.build();
  }

  private void addAllFoldingTo(int folded, CodePointSet.Builder to) {
    if (folding.fold(folded) == folded) {
      to.add(folded, folded);
    }
    // No pair has 0 in its low half, so the search gives the place of the first with this high one.
    int i = -Arrays.binarySearch(changed, (long) folded << 32) - 1;
    for (; i < changed.length && changed[i] >>> 32 == folded; i++) {
      to.add((int) changed[i], (int) changed[i]);
    }
  }
}
