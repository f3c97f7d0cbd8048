package dev.nearfind.match.window;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The matches in one window, and what the next window may need to know to judge its own.
 *
 * @param spans the matches, in order, as offsets into the window's array
 * @param risen the targets whose last plateau (a run of ends with equal errors) began in this
 *     window with a rise in errors, and so is no local minimum
 * @param unbroken the targets whose plateau covers the window's whole own range, so that its
 *     beginning is unknown
 * @param overhangs for each target whose matches do not overlap, how far its last one reaches past
 *     the window's own range, if it does
 */
public record WindowResult(
    SpanList spans, Set<Integer> risen, Set<Integer> unbroken, Map<Integer, Integer> overhangs) {
  /** Stands for every empty result, so that a verifier can use its own again. Never changed. */
  public static final WindowResult NOTHING =
      new WindowResult(new SpanList(), Set.of(), Set.of(), Map.of());

  /** Returns an empty result for a verifier to fill. */
  public static WindowResult create() {
    return new WindowResult(new SpanList(), new HashSet<>(), new HashSet<>(), new HashMap<>());
  }

  public boolean isEmpty() {
    return spans.size() == 0 && risen.isEmpty() && unbroken.isEmpty() && overhangs.isEmpty();
  }

  /**
   * Returns the lookback for the next window. It keeps no reference to earlier windows, so they can
   * be freed.
   */
  public Lookback lookbackAfter(Lookback before) {
    if (risen.isEmpty() && unbroken.isEmpty() && overhangs.isEmpty()) {
      return Lookback.NOTHING_BEFORE;
    }
    Set<Integer> all = new HashSet<>(risen);
    for (int target : unbroken) {
      if (before.rose(target)) {
        all.add(target);
      }
    }
    return new Lookback.Known(all, overhangs);
  }
}
