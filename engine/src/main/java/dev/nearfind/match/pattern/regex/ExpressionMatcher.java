package dev.nearfind.match.pattern.regex;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.pattern.regex.automaton.DfaCursor;
import dev.nearfind.match.pattern.regex.automaton.EndScanner;
import dev.nearfind.match.pattern.regex.automaton.LazyDfa;
import dev.nearfind.match.pattern.regex.automaton.Nfa;
import dev.nearfind.match.pattern.regex.factor.ClassRunScanner;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WorkCounter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the matches of one expression in a region, in rounds: first those with no error, as a
 * backtracking matcher would find them, and then in the gaps between them the leftmost and longest
 * spans with one error, with two, and so on. It belongs to one thread.
 */
final class ExpressionMatcher {
  /** The memory for the states of each of its DFAs. */
  private static final long DFA_BYTES = 4 << 20;

  private final RegexTargets targets;
  private final int target;
  private final int k;
  private final WorkCounter work;
  private final List<LazyDfa> dfas = new ArrayList<>();
  private long nfaBytes;

  // Most expressions of a long list need only some of these, so each is made at its first use.
  private @Nullable Nfa forwardNfa;
  private @Nullable DfaCursor preferred;
  private @Nullable DfaCursor forwards;
  private @Nullable DfaCursor backwards;
  private @Nullable EndScanner scanner;

  ExpressionMatcher(RegexTargets targets, int target, WorkCounter work) {
    this.targets = targets;
    this.target = target;
    this.work = work;
    k = targets.maxErrors(target);
  }

  int target() {
    return target;
  }

  /** Adds the matches that lie in a range of a window, in no particular order. */
  void find(Window window, int from, int to, SpanList matches) {
    if (k == 0) {
      findExact(window, from, to, matches);
    } else {
      findInRounds(window, from, to, matches);
    }
    release();
  }

  /** Returns whether a span of a range, match or not, starts before a place and ends after it. */
  boolean anySpanCrosses(Window window, int from, int place, int to) {
    boolean crosses = forwards().anySpanCrosses(window, from, place, to);
    release();
    return crosses;
  }

  /** A forward run finds where the next match ends, and a backward run where it starts. */
  private void findExact(Window window, int from, int to, SpanList matches) {
    DfaCursor ends = preferred();
    for (int at = from; at < to; ) {
      ends.startForwards(window, at, to, DfaCursor.UNANCHORED);
      int end = lastEnd(ends, at);
      if (end < 0) {
        return;
      }
      DfaCursor starts = backwards();
      starts.startBackwards(window, at, end, 0);
      int start = end;
      for (int earlier; (earlier = starts.nextBackwards()) >= 0; ) {
        start = earlier;
      }
      matches.add(start, end, target, 0);
      at = end;
    }
  }

  private int lastEnd(DfaCursor cursor, int from) {
    int end = -1;
    for (int later; (later = cursor.nextForwards()) >= 0; ) {
      end = later;
    }
    charge(cursor.position() - from);
    return end;
  }

  /** Runs the first round that has a span in a range, and then does the same in each gap. */
  private void findInRounds(Window window, int from, int to, SpanList matches) {
    BitSet starts = null;
    int mostLeft = -1;
    DfaCursor cursor = backwards();
    cursor.startBackwards(window, from, to, DfaCursor.UNANCHORED);
    for (int start; mostLeft < k && (start = cursor.nextBackwards()) >= 0; ) {
      if (starts == null || cursor.errorsLeft() > mostLeft) {
        starts = new BitSet();
        mostLeft = cursor.errorsLeft();
      }
      starts.set(start - from, cursor.errorsLeft() == mostLeft);
    }
    charge(to - cursor.position());
    if (starts == null) {
      return;
    }
    int first = matches.size();
    if (mostLeft == k) {
      findExact(window, from, to, matches);
    } else {
      takeLongest(window, from, to, starts, k - mostLeft, matches);
    }
    for (int i = first, last = matches.size(), gap = from; mostLeft > 0 && i <= last; i++) {
      int gapEnd = i < last ? matches.start(i) : to;
      if (gap < gapEnd) {
        findInRounds(window, gap, gapEnd, matches);
      }
      gap = i < last ? matches.end(i) : to;
    }
  }

  /** Takes the longest span from the leftmost of some starts, and goes on after it. */
  private void takeLongest(
      Window window, int from, int to, BitSet starts, int errors, SpanList matches) {
    DfaCursor ends = forwards();
    for (int offset = starts.nextSetBit(0); offset >= 0; ) {
      ends.startForwards(window, from + offset, to, errors);
      int end = lastEnd(ends, from + offset);
      matches.add(from + offset, end, target, errors);
      offset = starts.nextSetBit(end - from);
    }
  }

  private void charge(int bytes) {
    work.charge(target, Costs.Expressions.RUN + (long) Costs.Expressions.CHECKED_BYTE * bytes);
  }

  /** Returns the scanner for this expression alone. Every call must give the same sink. */
  EndScanner scanner(ClassRunScanner.Sink hits) {
    if (scanner == null) {
      EndScanner.Sink ends =
          new EndScanner.Sink() {
            @Override
            public void found(int member, int from, int to) {
              hits.addHit(target, from, to);
            }
          };
      scanner = new EndScanner(newDfa(forwardNfa(), /* ordered= */ false), ends);
    }
    return scanner;
  }

  private DfaCursor preferred() {
    if (preferred == null) {
      preferred = new DfaCursor(newDfa(forwardNfa(), /* ordered= */ true));
    }
    return preferred;
  }

  private DfaCursor forwards() {
    if (forwards == null) {
      forwards = new DfaCursor(newDfa(forwardNfa(), /* ordered= */ false));
    }
    return forwards;
  }

  private DfaCursor backwards() {
    if (backwards == null) {
      backwards = new DfaCursor(newDfa(compile(/* reversed= */ true), /* ordered= */ false));
    }
    return backwards;
  }

  private Nfa forwardNfa() {
    if (forwardNfa == null) {
      forwardNfa = compile(/* reversed= */ false);
    }
    return forwardNfa;
  }

  private Nfa compile(boolean reversed) {
    Nfa nfa = targets.compile(new int[] {target}, reversed);
    nfaBytes += nfa.bytes();
    return nfa;
  }

  private LazyDfa newDfa(Nfa nfa, boolean ordered) {
    dfas.add(new LazyDfa(nfa, ordered, DFA_BYTES, work, target));
    return dfas.getLast();
  }

  /** Lets go of the text, which may be a very long line. */
  private void release() {
    if (preferred != null) {
      preferred.release();
    }
    if (forwards != null) {
      forwards.release();
    }
    if (backwards != null) {
      backwards.release();
    }
  }

  long bytes() {
    long bytes = nfaBytes;
    for (int i = 0; i < dfas.size(); i++) {
      bytes += dfas.get(i).bytes();
    }
    return bytes;
  }
}
