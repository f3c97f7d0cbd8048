package dev.nearfind.result.lines;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.result.hit.FoundLine;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.select.BestHits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Selects the N best hits from a stream of lines, and keeps the matching lines and context lines of
 * each.
 */
public final class BestLines {
  private static final class HitWithLines {
    final Hit hit;
    final List<FoundLine> lines = new ArrayList<>();
    long lastLine;

    HitWithLines(Hit hit) {
      this.hit = hit;
    }
  }

  /** Identifies a line, or one part of a long line. */
  private record LinePartKey(TextOrigin origin, long start) {
    LinePartKey(FoundLine line) {
      this(line.origin(), line.start());
    }
  }

  private final BestHits<HitWithLines> best;
  private final int before;
  private final int after;
  private final Deque<FoundLine> precedingLines = new ArrayDeque<>();
  private final List<HitWithLines> awaitingLines = new ArrayList<>();

  public BestLines(int count, int before, int after) {
    best = new BestHits<>(count);
    this.before = before;
    this.after = after;
  }

  /** Returns whether no later line can change the outcome. */
  public boolean isComplete() {
    return !best.wouldKeep(Ranking.BEST) && awaitingLines.isEmpty();
  }

  public void add(FoundLine line) {
    FoundLine withoutHits = withHits(line, List.of());
    awaitingLines.removeIf(group -> !extend(group, withoutHits));
    precedingLines.removeIf(
        old -> !old.origin().isSameText(line.origin()) || old.line() < line.line() - before);
    for (Hit hit : line.hits()) {
      if (hit.start() >= line.start() && best.wouldKeep(Ranking.of(hit))) {
        HitWithLines group = new HitWithLines(hit);
        precedingLines.stream().filter(old -> old.line() < line.line()).forEach(group.lines::add);
        group.lines.add(withoutHits);
        group.lastLine = line.line();
        best.add(Ranking.of(hit), group);
        awaitingLines.add(group);
      }
    }
    if (line.startsLine() && before > 0) {
      precedingLines.add(withoutHits);
    }
  }

  /**
   * Adds a line to a hit's lines if it belongs there, and returns whether later lines may belong
   * there too.
   */
  private boolean extend(HitWithLines group, FoundLine line) {
    if (!group.lines.getFirst().origin().isSameText(line.origin())) {
      return false;
    }
    if (overlaps(group.hit, line)) {
      group.lastLine = line.line();
      group.lines.add(line);
      return true;
    }
    if (line.startsLine() && line.line() <= group.lastLine + after) {
      group.lines.add(line);
    }
    return line.line() < group.lastLine + after;
  }

  private static boolean overlaps(Hit hit, FoundLine line) {
    long end = line.start() + line.text().length() + (line.endsLine() ? 1 : 0);
    return hit.start() < end && hit.end() > line.start();
  }

  /**
   * Returns the lines, those of the best hit first. A line with several hits is returned once, with
   * all of them.
   */
  public List<Line> lines() {
    List<HitWithLines> groups = best.inOrder();
    Map<LinePartKey, List<Hit>> hitsByLine = new HashMap<>();
    for (HitWithLines group : groups) {
      for (FoundLine line : group.lines) {
        if (overlaps(group.hit, line)) {
          hitsByLine
              .computeIfAbsent(new LinePartKey(line), key -> new ArrayList<>())
              .add(group.hit);
        }
      }
    }
    List<Line> lines = new ArrayList<>();
    Set<LinePartKey> delivered = new HashSet<>();
    for (HitWithLines group : groups) {
      for (FoundLine line : group.lines) {
        if (delivered.add(new LinePartKey(line))) {
          List<Hit> hits =
              new ArrayList<>(hitsByLine.getOrDefault(new LinePartKey(line), List.of()));
          hits.sort(
              Comparator.comparingLong(Hit::start)
                  .thenComparingLong(Hit::end)
                  .thenComparingInt(Hit::patternIndex));
          lines.add(withHits(line, List.copyOf(hits)));
        }
      }
    }
    return lines;
  }

  private static FoundLine withHits(FoundLine line, List<Hit> hits) {
    return new FoundLine(
        line.origin(),
        line.line(),
        line.start(),
        line.text(),
        hits,
        hits.isEmpty(),
        line.startsLine(),
        line.endsLine());
  }
}
