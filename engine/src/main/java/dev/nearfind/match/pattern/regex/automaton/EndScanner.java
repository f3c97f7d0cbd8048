package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.match.window.Window;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.Utf8;
import java.util.Arrays;

/**
 * Finds where the spans of a DFA's members end, in as much text as possible for the time. Each step
 * of a DFA waits for the one before it, so the text is cut at line breaks into four lanes, whose
 * steps the processor can overlap. It belongs to one thread.
 */
public final class EndScanner {
  /** Receives the places of spans, in no particular order. */
  public interface Sink {
    /** Says that some spans of a member have their last bytes in a range. */
    void found(int member, int from, int to);
  }

  private static final int LANES = 4;

  /** With fewer bytes left in some lane, the lanes are finished one by one. */
  private static final int MIN_LANE_BYTES = 32;

  /**
   * A lane that meets a character beyond ASCII goes on alone until it has passed this much ASCII.
   */
  private static final int ASCII_TO_REJOIN = 16;

  private final LazyDfa dfa;
  private final Sink sink;
  private final int[] states = new int[LANES];
  private final int[] places = new int[LANES];
  private final int[] limits = new int[LANES];

  /** Whether one span makes its whole line worth checking, so that the rest can be skipped. */
  private final boolean skipsLines;

  /** Takes over a DFA that reads forwards and is not ordered. */
  public EndScanner(LazyDfa dfa, Sink sink) {
    this.dfa = dfa;
    this.sink = sink;
    dfa.held = states;
    skipsLines = dfa.nfa.starts.length == 1 && !dfa.nfa.rules.crossesLines();
    Arrays.fill(states, dfa.unanchored(dfa.columns['\n']));
  }

  /** Reports the spans that lie in a range of a window. */
  public void scan(Window window, int from, int to) {
    byte[] text = window.text();
    boolean splits = !dfa.nfa.rules.crossesLines() && to - from >= 2 * LANES * MIN_LANE_BYTES;
    for (int lane = 0, start = from; lane < LANES; start = limits[lane++]) {
      int even = start + (to - start) / (LANES - lane);
      int lineBreak = splits ? LineBreaks.firstBreak(text, even, to) : -1;
      places[lane] = start;
      limits[lane] = lineBreak < 0 ? to : lineBreak + 1;
      states[lane] = dfa.unanchored(dfa.classBefore(text, start, window.start()));
    }
    for (int steps = fewestBytesLeft(); steps >= MIN_LANE_BYTES; steps = fewestBytesLeft()) {
      runTogether(text, steps - 1);
      for (int lane = 0; lane < LANES; lane++) {
        runAlone(text, lane, places[lane] + 1);
      }
    }
    int classBeyond = dfa.classAfter(text, to, window.end());
    for (int lane = 0; lane < LANES; lane++) {
      runAlone(text, lane, limits[lane]);
      if (limits[lane] == to) {
        int state = dfa.next(states[lane], classBeyond);
        report(state, to - 1, to);
        return;
      }
    }
  }

  private int fewestBytesLeft() {
    int fewest = Integer.MAX_VALUE;
    for (int lane = 0; lane < LANES; lane++) {
      fewest = Math.min(fewest, limits[lane] - places[lane]);
    }
    return fewest;
  }

  /** Moves all lanes by up to so many bytes, and stops before a step that needs care. */
  private void runTogether(byte[] text, int steps) {
    int[] table = dfa.table;
    int[] columns = dfa.columns;
    int a = states[0];
    int b = states[1];
    int c = states[2];
    int d = states[3];
    int fromA = places[0];
    int fromB = places[1];
    int fromC = places[2];
    int fromD = places[3];
    int i = 0;
    for (; i < steps; i++) {
      int nextA = table[a + columns[text[fromA + i] & 0xFF]];
      int nextB = table[b + columns[text[fromB + i] & 0xFF]];
      int nextC = table[c + columns[text[fromC + i] & 0xFF]];
      int nextD = table[d + columns[text[fromD + i] & 0xFF]];
      if ((nextA | nextB | nextC | nextD) < 0) {
        break;
      }
      a = nextA;
      b = nextB;
      c = nextC;
      d = nextD;
    }
    states[0] = a;
    states[1] = b;
    states[2] = c;
    states[3] = d;
    for (int lane = 0; lane < LANES; lane++) {
      places[lane] += i;
    }
  }

  /** Moves one lane at least as far as a place. */
  private void runAlone(byte[] text, int lane, int atLeast) {
    int limit = limits[lane];
    int state = states[lane];
    int at = places[lane];
    for (int until = atLeast; at < until; ) {
      int entry = dfa.table[state + dfa.columns[text[at] & 0xFF]];
      if (entry >= 0) {
        state = entry;
        at++;
        continue;
      }
      int place = at;
      at = Utf8.next(text, place, limit);
      until = text[place] < 0 ? Math.clamp(at + ASCII_TO_REJOIN, until, limit) : until;
      state = dfa.next(state, dfa.classOf(text, place, at));
      if (skipsLines && dfa.acceptedCount(state) > 0) {
        int lineBreak = LineBreaks.firstBreak(text, place, limit);
        at = lineBreak < 0 ? limit : lineBreak + 1;
        report(state, place - 1, lineBreak < 0 ? limit : lineBreak);
        state = dfa.unanchored(dfa.columns['\n']);
      } else {
        report(state, place - 1, place);
      }
    }
    states[lane] = state;
    places[lane] = at;
  }

  private void report(int state, int from, int to) {
    for (int i = 0; i < dfa.acceptedCount(state); i++) {
      sink.found(dfa.acceptedMember(state, i), from, to);
    }
  }
}
