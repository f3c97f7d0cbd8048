package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.passage.WholeDocument;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@linkplain Ranking#dependent dependent} match, such as a family name alone, for each
 * target whose own match in the same {@linkplain WholeDocument whole document} allows it. That
 * match may come later, so from the first dependent match on, passages wait for their document's
 * end.
 */
final class DependentMatchFilter extends PassageFilter {
  /** For each target that dependent matches are reported under, the targets that allow them. */
  private record Allowed(Map<Integer, Set<Integer>> byDependent) {}

  private record Waiting(
      PassageSpool.Handle passage, WholeDocument unit, Allowed allowed, boolean hasDependents) {}

  private final Targets targets;
  private final PassageSpool spool;
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** The documents that may get more passages, oldest first. */
  private final SequencedMap<WholeDocument, Allowed> open = new LinkedHashMap<>();

  /** The origin of the latest passage, or null before the first and after the last. */
  private @Nullable TextOrigin latest;

  private boolean ended;

  DependentMatchFilter(PassageSource source, Targets targets, PassageSpool spool) {
    super(source);
    this.targets = targets;
    this.spool = spool;
  }

  @Override
  public @Nullable Passage next() {
    while (!waiting.isEmpty() || !ended) {
      Waiting first = waiting.peek();
      if (first == null || (first.hasDependents() && !hasEnded(first.unit()))) {
        readPassage();
      } else {
        Passage passage = spool.take(waiting.remove().passage());
        return first.hasDependents() ? resolve(passage, first.allowed()) : passage;
      }
    }
    return null;
  }

  private boolean hasEnded(WholeDocument unit) {
    return latest == null || !unit.mayContinueAfter(latest.document(), latest.record());
  }

  private void readPassage() {
    Passage passage = source.next();
    ended = passage == null;
    latest = passage == null ? null : passage.origin();
    while (!open.isEmpty() && hasEnded(open.firstEntry().getKey())) {
      open.pollFirstEntry();
    }
    if (passage == null) {
      return;
    }
    WholeDocument unit = passage.origin().wholeOrRecord();
    Allowed allowed = open.computeIfAbsent(unit, key -> new Allowed(new HashMap<>()));
    SpanList spans = passage.spans();
    boolean hasDependents = false;
    for (int i = 0; i < spans.size(); i++) {
      boolean isDependent = Ranking.isDependent(spans.rank(i));
      hasDependents |= isDependent;
      int dependent = isDependent ? -1 : targets.dependentOf(spans.target(i), spans.rank(i));
      if (dependent >= 0) {
        allowed.byDependent.computeIfAbsent(dependent, key -> new HashSet<>()).add(spans.target(i));
      }
    }
    waiting.add(new Waiting(spool.put(passage), unit, allowed, hasDependents));
  }

  private static Passage resolve(Passage passage, Allowed allowed) {
    SpanList spans = passage.spans();
    SpanList kept = spans.filter(i -> !Ranking.isDependent(spans.rank(i)));
    for (int i = 0; i < spans.size(); i++) {
      if (Ranking.isDependent(spans.rank(i))) {
        for (int target : allowed.byDependent.getOrDefault(spans.target(i), Set.of())) {
          kept.add(spans.start(i), spans.end(i), target, Ranking.allowed(spans.rank(i)));
        }
      }
    }
    kept.sort();
    return passage.withSpans(kept);
  }

  /** The rest of a document may allow a dependent match in its attachments, so it is still read. */
  @Override
  public void skip(String document) {}

  @Override
  public void close() {
    try (source) {
      spool.close();
    }
  }
}
