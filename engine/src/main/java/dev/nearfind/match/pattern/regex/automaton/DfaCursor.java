package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.match.window.Window;
import dev.nearfind.text.Utf8;

/**
 * Runs a {@link LazyDfa} over a range of a window, in the direction that it was built for, and
 * stops at each place where it accepts. The characters beside the range count for anchors.
 */
public final class DfaCursor {
  /** Stands for the errors of a run in which a match may start anywhere. */
  public static final int UNANCHORED = -1;

  private final LazyDfa dfa;
  private byte[] text = Window.EMPTY.text();
  private int state;
  private int at;
  private int limit;

  /** The class of what lies beyond the limit. */
  private int classBeyond;

  private boolean finished;

  public DfaCursor(LazyDfa dfa) {
    this.dfa = dfa;
  }

  /**
   * Starts at the left of a range.
   *
   * @param errors those of a match that starts just there, or {@link #UNANCHORED}
   */
  public void startForwards(Window window, int from, int to, int errors) {
    text = window.text();
    start(from, to, dfa.classBefore(text, from, window.start()), errors);
    classBeyond = dfa.classAfter(text, to, window.end());
  }

  /** Starts at the right of a range. See {@link #startForwards}. */
  public void startBackwards(Window window, int from, int to, int errors) {
    text = window.text();
    start(to, from, dfa.classAfter(text, to, window.end()), errors);
    classBeyond = dfa.classBefore(text, from, window.start());
  }

  private void start(int first, int last, int classBehind, int errors) {
    at = first;
    limit = last;
    finished = false;
    state = errors == UNANCHORED ? dfa.unanchored(classBehind) : dfa.anchored(classBehind, errors);
  }

  /** Returns the next place at which a match ends, or -1. */
  public int nextForwards() {
    while (!finished) {
      skipForwards();
      int place = at;
      if (place == limit) {
        return finish();
      }
      at = Utf8.next(text, place, limit);
      if (step(dfa.classOf(text, place, at))) {
        return place;
      }
    }
    return -1;
  }

  /** Returns the next place to the left at which a match starts, or -1. */
  public int nextBackwards() {
    while (!finished) {
      skipBackwards();
      int place = at;
      if (place == limit) {
        return finish();
      }
      at = LazyDfa.startOfCharacter(text, place, limit);
      if (step(dfa.classOf(text, at, place))) {
        return place;
      }
    }
    return -1;
  }

  /** Passes the ASCII that leads through known states in which nothing happens. */
  private void skipForwards() {
    int[] table = dfa.table;
    int[] columns = dfa.columns;
    byte[] bytes = text;
    int current = state;
    int i = at;
    for (int end = limit; i < end; i++) {
      int entry = table[current + columns[bytes[i] & 0xFF]];
      if (entry < 0) {
        break;
      }
      current = entry;
    }
    state = current;
    at = i;
  }

  private void skipBackwards() {
    int[] table = dfa.table;
    int[] columns = dfa.columns;
    byte[] bytes = text;
    int current = state;
    int i = at;
    for (int end = limit; i > end; i--) {
      int entry = table[current + columns[bytes[i - 1] & 0xFF]];
      if (entry < 0) {
        break;
      }
      current = entry;
    }
    state = current;
    at = i;
  }

  private boolean step(int characterClass) {
    state = dfa.next(state, characterClass);
    finished = dfa.isDead(state);
    return dfa.errorsLeft(state) >= 0;
  }

  private int finish() {
    boolean accepts = step(classBeyond);
    finished = true;
    return accepts ? limit : -1;
  }

  /** Returns how far it has read. */
  public int position() {
    return at;
  }

  /** Returns the errors that the best match at the latest place had left. */
  public int errorsLeft() {
    return dfa.errorsLeft(state);
  }

  /** Returns whether some span of a range starts before a place and ends after it. */
  public boolean anySpanCrosses(Window window, int from, int place, int to) {
    startForwards(window, from, to, UNANCHORED);
    while (at < place) {
      int first = at;
      at = Utf8.next(text, first, to);
      step(dfa.classOf(text, first, at));
    }
    state = dfa.withoutStarts(state);
    int end = nextForwards();
    return end > place || (end == place && nextForwards() >= 0);
  }

  /** Lets go of the text. */
  public void release() {
    text = Window.EMPTY.text();
  }
}
