package dev.nearfind.result;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.passage.TextOrigin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Picks the best hits out of a stream of lines, and keeps the lines and the context of each. */
final class BestLines {
  private static final class Group {
    final Hit hit;
    final List<FoundLine> lines = new ArrayList<>();
    long lastLine;

    Group(Hit hit) {
      this.hit = hit;
    }
  }

  /** Names a part of a line. */
  private record Key(TextOrigin origin, long start) {
    Key(FoundLine line) {
      this(line.origin(), line.start());
    }
  }

  private final BestHits<Group> best;
  private final int before;
  private final int after;
  private final Deque<FoundLine> recent = new ArrayDeque<>();
  private final List<Group> open = new ArrayList<>();

  BestLines(int count, int before, int after) {
    best = new BestHits<>(count);
    this.before = before;
    this.after = after;
  }

  /** Returns whether no later line can change the outcome. */
  boolean isSettled() {
    return !best.admits(0) && open.isEmpty();
  }

  void add(FoundLine line) {
    FoundLine bare = with(line, List.of());
    open.removeIf(group -> !extend(group, bare));
    recent.removeIf(
        old -> !old.origin().isSameText(line.origin()) || old.line() < line.line() - before);
    for (Hit hit : line.hits()) {
      if (hit.start() >= line.start() && best.admits(hit.errors())) {
        Group group = new Group(hit);
        recent.stream().filter(old -> old.line() < line.line()).forEach(group.lines::add);
        group.lines.add(bare);
        group.lastLine = line.line();
        best.add(hit.errors(), group);
        open.add(group);
      }
    }
    if (line.startsLine() && before > 0) {
      recent.add(bare);
    }
  }

  /** Adds a line to a group that needs it, and returns whether the group may need later ones. */
  private boolean extend(Group group, FoundLine line) {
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

  /** Returns the lines, best first. A line with several of the hits comes once, with them all. */
  List<Line> lines() {
    List<Group> groups = best.inOrder();
    Map<Key, List<Hit>> hitsByLine = new HashMap<>();
    for (Group group : groups) {
      for (FoundLine line : group.lines) {
        if (overlaps(group.hit, line)) {
          hitsByLine.computeIfAbsent(new Key(line), key -> new ArrayList<>()).add(group.hit);
        }
      }
    }
    List<Line> lines = new ArrayList<>();
    Set<Key> delivered = new HashSet<>();
    for (Group group : groups) {
      for (FoundLine line : group.lines) {
        if (delivered.add(new Key(line))) {
          List<Hit> hits = new ArrayList<>(hitsByLine.getOrDefault(new Key(line), List.of()));
          hits.sort(
              Comparator.comparingLong(Hit::start)
                  .thenComparingLong(Hit::end)
                  .thenComparingInt(Hit::patternIndex));
          lines.add(with(line, List.copyOf(hits)));
        }
      }
    }
    return lines;
  }

  private static FoundLine with(FoundLine line, List<Hit> hits) {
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
