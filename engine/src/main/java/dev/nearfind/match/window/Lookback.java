package dev.nearfind.match.window;

import java.util.Map;
import java.util.Set;

/** Tells a window what it cannot see in any fixed context of the text before it. */
public interface Lookback {
  /** For a window that starts its text. */
  Lookback NOTHING_BEFORE = new Known(Set.of(), Map.of());

  /**
   * Returns whether the plateau that reaches the window's own range rose from fewer errors. A
   * plateau is a run of ends with equal errors. It is a local minimum only if it began after more
   * errors, and in {@code aaaa...} its beginning may lie gigabytes before the window's context.
   */
  boolean rose(int target);

  /**
   * Returns how many bytes of the window's own range an earlier match takes, for a target whose
   * matches do not overlap. For {@code \d{4}}, that depends on where the row of digits began.
   */
  int overhang(int target);

  /** The answers for all targets. Those that are not named have not risen, and have no overhang. */
  record Known(Set<Integer> risen, Map<Integer, Integer> overhangs) implements Lookback {
    @Override
    public boolean rose(int target) {
      return risen.contains(target);
    }

    @Override
    public int overhang(int target) {
      return overhangs.getOrDefault(target, 0);
    }
  }
}
