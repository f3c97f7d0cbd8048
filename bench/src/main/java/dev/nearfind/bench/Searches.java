package dev.nearfind.bench;

import dev.nearfind.Line;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Searches in this process, as the sections time them. */
final class Searches {
  /** The compiler shares the cores with the queries, and takes most of this to finish. */
  private static final int WARM_UP_SECONDS = 8;

  private Searches() {}

  /** Returns work that compiles a query, runs it, and makes every line that it matches. */
  static Timing.Work lines(Searcher searcher, Query query) {
    return () -> countLines(searcher.search(query));
  }

  static long countLines(Results results) {
    return results.lines(0, 0).filter(Line::startsLine).count();
  }

  /** Returns {@code file:line} for each line that matches. */
  static Set<String> places(Results results) {
    return results
        .lines(0, 0)
        .map(line -> line.document() + ":" + line.line())
        .collect(Collectors.toSet());
  }

  static long countHits(Results results) {
    return Arrays.stream(results.tally()).sum();
  }

  /** Runs other queries of the same kind for a while, so that the code is compiled. */
  static void warmUp(Searcher searcher, List<Query> queries) throws IOException {
    Timing.warmUp(
        WARM_UP_SECONDS, () -> queries.forEach(query -> countLines(searcher.search(query))));
  }

  static List<Query> near(List<String> patterns, int k) {
    return patterns.stream().map(pattern -> Query.of(pattern).withMaxErrors(k)).toList();
  }
}
