package dev.nearfind.match.verify;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;

/**
 * Measures off the context on one side of a window, from as many pieces of text as that takes. The
 * context is a number of bytes, or for a loose query a number of characters that are not dropped.
 */
public final class ContextMeter {
  private final boolean loose;
  private int missing;

  /**
   * The dropped characters in a row so far. No match crosses a long gap, so one ends the context.
   */
  private int gap;

  ContextMeter(int amount, boolean loose) {
    missing = amount;
    this.loose = loose;
  }

  public boolean isComplete() {
    return missing == 0;
  }

  /** Takes what is missing from the end of a range, and returns where that starts. */
  public int takeBackwards(byte[] text, int from, int to) {
    if (!loose) {
      return to - takeBytes(to - from);
    }
    int at = to;
    while (at > from && missing > 0) {
      int previous = Utf8.previous(text, at, from);
      count(LooseCharacters.isDropped(text, previous, at));
      at = previous;
    }
    return at;
  }

  /** Takes what is missing from the start of a range, and returns where that ends. */
  public int takeForwards(byte[] text, int from, int to) {
    if (!loose) {
      return from + takeBytes(to - from);
    }
    int at = from;
    while (at < to && missing > 0) {
      int next = Utf8.next(text, at, to);
      count(LooseCharacters.isDropped(text, at, next));
      at = next;
    }
    return at;
  }

  private int takeBytes(int available) {
    int taken = Math.min(missing, available);
    missing -= taken;
    return taken;
  }

  private void count(boolean dropped) {
    gap = dropped ? gap + 1 : 0;
    missing = gap > LooseCharacters.LONGEST_GAP ? 0 : dropped ? missing : missing - 1;
  }
}
