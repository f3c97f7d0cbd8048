package dev.nearfind.result;

import dev.nearfind.DocumentCount;
import dev.nearfind.Hit;
import dev.nearfind.passage.Passage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds up matches, document by document. */
final class MatchCounter {
  private record Count(String document, long lines, long hits) implements DocumentCount {}

  private record LineKey(long source, long text, long line) {}

  private final HitLimiter selection;
  private @Nullable Passage ahead;

  MatchCounter(HitLimiter selection) {
    this.selection = selection;
  }

  /** Returns the count of the next document that has a match. */
  @Nullable DocumentCount next() {
    Passage passage = ahead != null ? ahead : selection.next();
    while (passage != null && passage.spans().size() == 0) {
      passage = selection.next();
    }
    if (passage == null) {
      return null;
    }
    String document = passage.origin().document();
    LineCounter lines = new LineCounter();
    long hits = 0;
    for (;
        passage != null && passage.origin().document().equals(document);
        passage = selection.next()) {
      for (int i = 0; i < passage.spans().size(); i++) {
        lines.add(passage, i, /* toItsEnd= */ true);
      }
      hits += passage.spans().size();
    }
    ahead = passage;
    return new Count(document, lines.count(), hits);
  }

  /** Returns the counts of hits in any order, with documents in the order of their first hits. */
  static List<DocumentCount> of(List<FoundHit> hits) {
    Map<String, List<FoundHit>> byDocument =
        hits.stream()
            .collect(Collectors.groupingBy(Hit::document, LinkedHashMap::new, Collectors.toList()));
    List<DocumentCount> counts = new ArrayList<>();
    byDocument.forEach(
        (document, own) ->
            counts.add(
                new Count(
                    document,
                    own.stream().flatMap(MatchCounter::linesOf).distinct().count(),
                    own.size())));
    return counts;
  }

  private static Stream<LineKey> linesOf(FoundHit hit) {
    long breaks = hit.text().chars().limit(hit.text().length() - 1L).filter(c -> c == '\n').count();
    return LongStream.rangeClosed(hit.line(), hit.line() + breaks)
        .mapToObj(line -> new LineKey(hit.origin().source(), hit.origin().text(), line));
  }
}
