package dev.nearfind.lucene;

import dev.nearfind.Match;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.result.TextSearch;
import dev.nearfind.util.collect.ObjectPool;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** The second phase of a query: finds the matches in the values of one document. Thread-safe. */
final class DocumentMatcher {
  /** Stands for the rank of a document that has no match. */
  static final int NO_MATCH = Integer.MAX_VALUE;

  /** A match, with the number of chars before its value if all values are joined by one char. */
  record ValueMatch(int valueOffset, Match match) {
    int start() {
      return valueOffset + match.start();
    }

    int end() {
      return valueOffset + match.end();
    }
  }

  private final CompiledQuery compiled;
  private final ObjectPool<TextSearch> idle = new ObjectPool<>();

  DocumentMatcher(CompiledQuery compiled) {
    this.compiled = compiled;
  }

  /** Each method throws a {@code CancellationException} soon after {@code stop} holds. */
  boolean matches(List<String> values, BooleanSupplier stop) {
    for (String value : values) {
      if (search(TextSearch::matches, value, stop)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the {@linkplain Ranking rank} of the best match, or {@link #NO_MATCH}. */
  int bestRank(List<String> values, BooleanSupplier stop) {
    int best = NO_MATCH;
    for (String value : values) {
      for (Match match : findAll(value, stop)) {
        best = Math.min(best, Ranking.of(match));
        if (best == Ranking.BEST) {
          return best;
        }
      }
    }
    return best;
  }

  /** Returns every match, ordered by start and end. */
  List<ValueMatch> findAll(List<String> values, BooleanSupplier stop) {
    List<ValueMatch> all = new ArrayList<>();
    int offset = 0;
    for (String value : values) {
      for (Match match : findAll(value, stop)) {
        all.add(new ValueMatch(offset, match));
      }
      offset += value.length() + 1;
    }
    return all;
  }

  private List<Match> findAll(String value, BooleanSupplier stop) {
    return search(TextSearch::findAll, value, stop);
  }

  private <R> R search(
      BiFunction<TextSearch, String, R> method, String value, BooleanSupplier stop) {
    TextSearch search = idle.poll();
    search = search != null ? search : new TextSearch(compiled, Integer.MAX_VALUE);
    search.stopWhen(stop);
    R result = method.apply(search, value);
    // A query outlives its searchers in the query cache, and must not keep one of them alive.
    search.stopWhen(SearcherTimeout.NEVER);
    idle.add(search);
    return result;
  }
}
