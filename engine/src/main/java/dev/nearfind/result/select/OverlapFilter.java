package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the matches of each pattern from overlapping. It takes them best first, then from left to
 * right, then longest first, and keeps each that overlaps none that was kept. A passage waits only
 * while one of its matches depends on text that has not been seen.
 */
final class OverlapFilter extends PassageFilter {
  private enum Verdict {
    UNDECIDED,
    KEPT,
    DROPPED
  }

  /** A match, at offsets into its whole text. */
  private static final class Match {
    final long start;
    final long end;
    final int target;
    final int rank;
    Verdict verdict = Verdict.UNDECIDED;

    Match(SpanList spans, int index, long base) {
      start = base + spans.start(index);
      end = base + spans.end(index);
      target = spans.target(index);
      rank = spans.rank(index);
    }
  }

  private record Waiting(Passage passage, List<Match> matches) {}

  private static final Comparator<Match> BY_TARGET_THEN_BEST =
      (a, b) ->
          a.target != b.target
              ? a.target - b.target
              : a.rank != b.rank
                  ? a.rank - b.rank
                  : a.start != b.start
                      ? Long.compare(a.start, b.start)
                      : Long.compare(b.end, a.end);

  private final Targets targets;
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** The undecided matches of the current text. */
  private final List<Match> open = new ArrayList<>();

  private @Nullable TextOrigin currentText;
  private boolean ended;

  OverlapFilter(PassageSource source, Targets targets) {
    super(source);
    this.targets = targets;
  }

  @Override
  public @Nullable Passage next() {
    while (!ended && (waiting.isEmpty() || isUndecided(waiting.peek()))) {
      readPassage();
    }
    Waiting first = waiting.poll();
    return first == null
        ? null
        : first.passage.filterMatches(i -> first.matches.get(i).verdict == Verdict.KEPT);
  }

  private static boolean isUndecided(Waiting passage) {
    for (Match match : passage.matches) {
      if (match.verdict == Verdict.UNDECIDED) {
        return true;
      }
    }
    return false;
  }

  private void readPassage() {
    Passage passage = source.next();
    if (passage == null || currentText == null || !currentText.isSameText(passage.origin())) {
      decide(Long.MAX_VALUE);
    }
    ended = passage == null;
    if (passage == null) {
      return;
    }
    currentText = passage.origin();
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < passage.spans().size(); i++) {
      Match match = new Match(passage.spans(), i, passage.startByte());
      matches.add(match);
      if (targets.isExcluded(match.target)) {
        match.verdict = Verdict.KEPT;
      } else {
        open.add(match);
      }
    }
    waiting.add(new Waiting(passage, matches));
    decide(passage.last() ? Long.MAX_VALUE : passage.endByte());
  }

  /** Decides all that can be, given that every match that starts before an offset is known. */
  private void decide(long knownUntil) {
    open.sort(BY_TARGET_THEN_BEST);

    TreeMap<Long, Match> kept = new TreeMap<>();
    List<Match> undecided = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      Match match = open.get(i);
      if (i > 0 && open.get(i - 1).target != match.target) {
        kept.clear();
        undecided.clear();
      }
      Map.Entry<Long, Match> before = kept.lowerEntry(match.end);
      if (before != null && before.getValue().end > match.start) {
        match.verdict = Verdict.DROPPED;
      } else if (match.end <= knownUntil && !overlapsAny(match, undecided)) {
        match.verdict = Verdict.KEPT;
        kept.put(match.start, match);
      } else {
        undecided.add(match);
      }
    }
    // A kept match has already dropped all that it overlaps, since it ends in the known text.
    open.removeIf(match -> match.verdict != Verdict.UNDECIDED);
  }

  private static boolean overlapsAny(Match match, List<Match> others) {
    for (Match other : others) {
      if (other.start < match.end && match.start < other.end) {
        return true;
      }
    }
    return false;
  }
}
