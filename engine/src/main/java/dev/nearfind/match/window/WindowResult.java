package dev.nearfind.match.window;

import java.util.HashSet;
import java.util.Set;

/**
 * The matches in one window, and what the next window may need to know to judge its own.
 *
 * @param spans the matches, in order, as offsets into the window's array
 * @param risen the targets whose last plateau (a run of ends with equal errors) began in this
 *     window with a rise in errors, and so is no local minimum
 * @param unbroken the targets whose plateau covers the window's whole own range, so that its
 *     beginning is unknown
 */
public record WindowResult(SpanList spans, Set<Integer> risen, Set<Integer> unbroken) {
  /** Stands for every empty result, so that a verifier can use its own again. Never changed. */
  public static final WindowResult NOTHING = new WindowResult(new SpanList(), Set.of(), Set.of());

  /** Returns an empty result for a verifier to fill. */
  public static WindowResult create() {
    return new WindowResult(new SpanList(), new HashSet<>(), new HashSet<>());
  }

  public boolean isEmpty() {
    return spans.size() == 0 && risen.isEmpty() && unbroken.isEmpty();
  }

  /**
   * Returns the lookback for the next window. It keeps no reference to earlier windows, so they can
   * be freed.
   */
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
