package dev.nearfind.match.window;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;

/** Measures off the context on one side of a window, from as many pieces of text as that takes. */
public abstract sealed class ContextMeter {
  /** What the context is counted in. */
  public enum Unit {
    BYTES,
    /** The characters that loose matching does not drop. */
    LOOSE_CHARACTERS;

    ContextMeter meter(int amount) {
      return this == BYTES ? new Bytes(amount) : new Loose(amount);
    }
  }

  int missing;

  private ContextMeter(int amount) {
    missing = amount;
  }

  public boolean isComplete() {
    return missing == 0;
  }

  /** Takes what is missing from the end of a range, and returns where that starts. */
  public abstract int takeBackwards(byte[] text, int from, int to);

  /** Takes what is missing from the start of a range, and returns where that ends. */
  public abstract int takeForwards(byte[] text, int from, int to);

  private static final class Bytes extends ContextMeter {
    Bytes(int amount) {
      super(amount);
    }

    @Override
    public int takeBackwards(byte[] text, int from, int to) {
      return to - take(to - from);
    }

    @Override
    public int takeForwards(byte[] text, int from, int to) {
      return from + take(to - from);
    }

    private int take(int available) {
      int taken = Math.min(missing, available);
      missing -= taken;
      return taken;
    }
  }

  private static final class Loose extends ContextMeter {
    /**
     * The dropped characters in a row so far. No match crosses a long gap, so one ends the context.
     */
    private int gap;

    Loose(int amount) {
      super(amount);
    }

    @Override
    public int takeBackwards(byte[] text, int from, int to) {
      int at = to;
      while (at > from && missing > 0) {
        int previous = Utf8.previous(text, at, from);
        count(LooseCharacters.isDropped(text, previous, at));
        at = previous;
      }
      return at;
    }

    @Override
    public int takeForwards(byte[] text, int from, int to) {
      int at = from;
      while (at < to && missing > 0) {
        int next = Utf8.next(text, at, to);
        count(LooseCharacters.isDropped(text, at, next));
        at = next;
      }
      return at;
    }

    private void count(boolean dropped) {
      gap = dropped ? gap + 1 : 0;
      missing = gap > LooseCharacters.LONGEST_GAP ? 0 : dropped ? missing : missing - 1;
    }
  }
}
