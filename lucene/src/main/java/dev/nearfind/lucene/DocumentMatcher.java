package dev.nearfind.lucene;

import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.result.TextSearch;
import dev.nearfind.util.collect.ObjectPool;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** The second phase of a query: finds the matches in the values of one document. Thread-safe. */
final class DocumentMatcher {
  /** Stands for the score of a document that has no match. */
  static final float NO_MATCH = 0;

  static final float TOP_SCORE = 1;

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
  private final Query query;
  private final boolean judgesValuesTogether;
  private final ObjectPool<TextSearch> idle = new ObjectPool<>();

  DocumentMatcher(CompiledQuery compiled) {
    this.compiled = compiled;
    query = compiled.targets().query();
    judgesValuesTogether =
        query.judgesWholeDocuments() && (query.requiresAll() || !query.notPatterns().isEmpty());
  }

  /** Returns the score of a match, which is above 0 and at most 1. */
  static float score(Match match) {
    OptionalInt ofName = match.score();
    return ofName.isPresent()
        ? (float) ofName.getAsInt() / Ranking.TOP_SCORE
        : 1f / (1 + match.errors());
  }

  /** Each method throws a {@code CancellationException} soon after {@code stop} holds. */
  boolean matches(List<String> values, BooleanSupplier stop) {
    if (judgesValuesTogether) {
      return !findAll(values, stop).isEmpty();
    }
    for (String value : values) {
      if (search(TextSearch::matches, value, stop)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the score of the best match, or {@link #NO_MATCH}. */
  float bestScore(List<String> values, BooleanSupplier stop) {
    float best = NO_MATCH;
    for (List<Match> matches : matchesByValue(values, stop)) {
      for (int i = 0; i < matches.size() && best < TOP_SCORE; i++) {
        best = Math.max(best, score(matches.get(i)));
      }
    }
    return best;
  }

  /** Returns every match, ordered by start and end. */
  List<ValueMatch> findAll(List<String> values, BooleanSupplier stop) {
    List<ValueMatch> all = new ArrayList<>();
    Iterator<String> texts = values.iterator();
    int offset = 0;
    for (List<Match> matches : matchesByValue(values, stop)) {
      for (Match match : matches) {
        all.add(new ValueMatch(offset, match));
      }
      offset += texts.next().length() + 1;
    }
    return all;
  }

  /** Returns the matches of each value, or no lists at all if the document as a whole fails. */
  private List<List<Match>> matchesByValue(List<String> values, BooleanSupplier stop) {
    List<List<Match>> byValue = new ArrayList<>(values.size());
    for (String value : values) {
      byValue.add(search(TextSearch::findAll, value, stop));
    }
    return !judgesValuesTogether || meetConditions(byValue) ? byValue : List.of();
  }

  private boolean meetConditions(List<List<Match>> byValue) {
    BitSet found = new BitSet();
    byValue.forEach(matches -> matches.forEach(match -> found.set(match.patternIndex())));
    // The excluded patterns are numbered after the others.
    int reported = query.patterns().size();
    return found.length() <= reported && (!query.requiresAll() || found.cardinality() == reported);
  }

  private <R> R search(
      BiFunction<TextSearch, String, R> method, String value, BooleanSupplier stop) {
    TextSearch search = idle.poll();
    if (search == null) {
      search = new TextSearch(compiled, Integer.MAX_VALUE);
      if (judgesValuesTogether) {
        search.skipPatternConditions();
      }
    }
    search.stopWhen(stop);
    R result = method.apply(search, value);
    // A query outlives its searchers in the query cache, and must not keep one of them alive.
    search.stopWhen(SearcherTimeout.NEVER);
    idle.add(search);
    return result;
  }
}
