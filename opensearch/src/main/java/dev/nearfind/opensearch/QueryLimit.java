package dev.nearfind.opensearch;

import dev.nearfind.Query;
import dev.nearfind.match.form.WordOrders;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.text.regex.Regex;
import dev.nearfind.text.regex.RegexParser;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.opensearch.common.settings.Setting;
import org.opensearch.index.query.QueryShardContext;

/**
 * Refuses a query whose compiled form would take too much of a node's memory, before it is
 * compiled. The size of a query is about the number of characters that are sought. Thread-safe.
 */
final class QueryLimit {
  static final Setting<Integer> SETTING =
      Setting.intSetting("nearfind.max_query_size", 500_000, 1, Setting.Property.NodeScope);

  /** What the tables of one target cost, in characters. */
  private static final int SIZE_PER_TARGET = 10;

  /** So many ranges of a class take about the memory of one character. */
  private static final int RANGES_PER_CHARACTER = 8;

  private final int limit;

  /** The distinct queries of each running search of a shard, which all count against the limit. */
  private final Map<QueryShardContext, Map<Query, Long>> sizes =
      Collections.synchronizedMap(new WeakHashMap<>());

  QueryLimit(int limit) {
    this.limit = limit;
  }

  void check(long size) {
    if (size > limit) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the query is larger than the limit of %,d; split its patterns over several requests, or raise the node setting [%s]",
              limit,
              SETTING.getKey()));
    }
  }

  void check(Query query) {
    check(sizeOf(query));
  }

  /** Checks a query together with the other clauses of the same search. */
  void add(Query query, QueryShardContext search) {
    Map<Query, Long> clauses = sizes.computeIfAbsent(search, first -> new ConcurrentHashMap<>());
    clauses.put(query, sizeOf(query));
    check(clauses.values().stream().mapToLong(Long::longValue).sum());
  }

  private long sizeOf(Query query) {
    long size = 0;
    for (String pattern : query.patterns()) {
      size +=
          query.matchesRegularExpressions()
              ? sizeOfExpression(pattern, query)
              : sizeOfText(pattern, query);
      check(size);
    }
    return size
        + Targets.excludedPatternsOf(query).stream()
            .mapToLong(pattern -> sizeOfText(pattern, query))
            .sum();
  }

  private static long sizeOfText(String pattern, Query query) {
    return (SIZE_PER_TARGET + lengthOf(pattern, query)) * formsOf(pattern, query);
  }

  /** A short expression can be large: by its repetitions, and by the ranges of its classes. */
  private static long sizeOfExpression(String pattern, Query query) {
    Regex regex =
        RegexParser.parse(
                pattern, query.ignoresCase(), query.ignoresAccents(), query.matchesAcrossLines())
            .regex();
    return SIZE_PER_TARGET + countRanges(regex) / RANGES_PER_CHARACTER + regex.size();
  }

  private static long countRanges(Regex regex) {
    return regex instanceof Regex.OneOf one
        ? one.set().ranges()
        : regex.parts().stream().mapToLong(QueryLimit::countRanges).sum();
  }

  /**
   * Returns how many targets a pattern can become: its other strand, or the orders of its words.
   */
  private static long formsOf(String pattern, Query query) {
    return query.matchesInAnyOrder()
        ? WordOrders.of(pattern).size()
        : query.matchesBothStrands() ? 2 : 1;
  }

  /** One character can have many in its loose form. */
  private static int lengthOf(String pattern, Query query) {
    return Math.max(
        pattern.length(), query.matchesLoosely() ? LooseCharacters.countCharacters(pattern) : 0);
  }
}
