package dev.nearfind.verify;

import java.util.HashSet;
import java.util.Set;

/**
 * What a window holds.
 *
 * @param spans the matches, in order, as offsets into the window's array
 * @param risen the targets whose run of equal errors at the end of the own range rose within it
 * @param unbroken the targets whose run spans the whole own range, so that it cannot tell
 */
public record WindowResult(SpanList spans, Set<Integer> risen, Set<Integer> unbroken) {
  /** Returns the lookback for the next window. It holds on to neither this one nor its own. */
  public PlateauLookback lookbackAfter(PlateauLookback before) {
    if (risen.isEmpty() && unbroken.isEmpty()) {
      return PlateauLookback.NOTHING_BEFORE;
    }
    Set<Integer> all = new HashSet<>(risen);
    for (int target : unbroken) {
      if (before.rose(target)) {
        all.add(target);
      }
    }
    return all::contains;
  }
}
