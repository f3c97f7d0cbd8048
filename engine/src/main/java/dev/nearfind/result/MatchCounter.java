package dev.nearfind.result;

import dev.nearfind.DocumentCount;
import dev.nearfind.Hit;
import dev.nearfind.result.hit.FoundHit;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.select.HitLimiter;
import dev.nearfind.result.select.LineCounter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts the hits and the matching lines of each document. */
final class MatchCounter {
  private record Count(String document, long lines, long hits) implements DocumentCount {}

  private record LineKey(long source, long text, long line) {}

  private final HitLimiter limiter;
  private @Nullable Passage lookahead;

  MatchCounter(HitLimiter limiter) {
    this.limiter = limiter;
  }

  /** Returns the count of the next document that has a match. */
  @Nullable DocumentCount next() {
    Passage passage = lookahead != null ? lookahead : limiter.next();
    while (passage != null && passage.spans().size() == 0) {
      passage = limiter.next();
    }
    if (passage == null) {
      return null;
    }
    String document = passage.origin().document();
    LineCounter lines = new LineCounter();
    long hits = 0;
    for (;
        passage != null && passage.origin().document().equals(document);
        passage = limiter.next()) {
      for (int i = 0; i < passage.spans().size(); i++) {
        lines.add(passage, i, /* includeContinuationLines= */ true);
      }
      hits += passage.spans().size();
    }
    lookahead = passage;
    return new Count(document, lines.count(), hits);
  }

  /** Counts hits that come in any order. Documents are listed in the order of their first hits. */
  static List<DocumentCount> of(List<FoundHit> hits) {
    Map<String, List<FoundHit>> byDocument =
        hits.stream()
            .collect(Collectors.groupingBy(Hit::document, LinkedHashMap::new, Collectors.toList()));
    List<DocumentCount> counts = new ArrayList<>();
    byDocument.forEach(
        (document, documentHits) ->
            counts.add(
                new Count(
                    document,
                    documentHits.stream().flatMap(MatchCounter::linesOf).distinct().count(),
                    documentHits.size())));
    return counts;
  }

  private static Stream<LineKey> linesOf(FoundHit hit) {
    long breaks = hit.text().chars().limit(hit.text().length() - 1L).filter(c -> c == '\n').count();
    return LongStream.rangeClosed(hit.line(), hit.line() + breaks)
        .mapToObj(line -> new LineKey(hit.origin().source(), hit.origin().text(), line));
  }
}
