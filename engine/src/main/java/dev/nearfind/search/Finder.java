package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.result.TextSearch;
import dev.nearfind.scan.ParallelScan;
import dev.nearfind.scan.ReaderSource;
import dev.nearfind.util.collect.ObjectPool;
import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;

/**
 * A compiled query, which matches text with no index. Immutable and thread-safe: compile once, and
 * use it for many texts. A text in memory is searched on the calling thread, and a short one in
 * which no pattern occurs costs almost no allocation.
 *
 * <pre>{@code
 * Finder finder = Finder.of(Query.of("marble").withMaxErrors(1));
 * List<Match> found = finder.findAll("a garble b");
 * }</pre>
 */
public final class Finder {
  private final CompiledQuery compiled;
  private final ObjectPool<TextSearch> idle = new ObjectPool<>();

  Finder(CompiledQuery compiled) {
    this.compiled = compiled;
  }

  /** Compiles a query. */
  public static Finder of(Query query) {
    return new Finder(new CompiledQuery(query));
  }

  /** Returns the query. */
  public Query query() {
    return compiled.targets().query();
  }

  /**
   * Returns whether {@link #findAll(CharSequence)} would find anything, and stops soon after that
   * is certain. A query with {@link Query#andNot} has to read the whole text to say yes.
   *
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public boolean matches(CharSequence text) {
    return run(TextSearch::matches, text);
  }

  /** As {@link #matches(CharSequence)}, for UTF-8. */
  public boolean matches(byte[] utf8) {
    return run(TextSearch::matches, utf8);
  }

  /**
   * Returns the first match that {@link #findAll(CharSequence)} would find, which need not be the
   * one with the fewest errors. It stops as early as {@link #matches(CharSequence)} does.
   *
   * @throws CancellationException if the thread is interrupted; its flag stays set
   */
  public Optional<Match> findFirst(CharSequence text) {
    return run(TextSearch::findFirst, text);
  }

  /** As {@link #findFirst(CharSequence)}, for UTF-8 and at byte indexes. */
  public Optional<Match> findFirst(byte[] utf8) {
    return run(TextSearch::findFirst, utf8);
  }

  /**
   * Returns every match in a text, ordered by start, end and pattern. It ignores interrupts and
   * leaves the thread's flag as it is; {@link #scan(String, Reader)} can be interrupted.
   */
  public List<Match> findAll(CharSequence text) {
    return run(TextSearch::findAll, text);
  }

  /**
   * Returns every match in UTF-8, at byte indexes. Only the matches are copied and decoded. Matches
   * that touch a malformed sequence are unspecified. It too ignores interrupts.
   */
  public List<Match> findAll(byte[] utf8) {
    return run(TextSearch::findAll, utf8);
  }

  private <T, R> R run(BiFunction<TextSearch, T, R> method, T text) {
    TextSearch search = idle.poll();
    search = search != null ? search : new TextSearch(compiled, Integer.MAX_VALUE);
    R result = method.apply(search, text);
    idle.add(search); // A search that has thrown may be in any state, and is not used again.
    return result;
  }

  /** Searches text of any length as it is read, with {@link SearchOptions#defaults}. */
  public Results scan(String document, Reader text) {
    return scan(document, text, SearchOptions.defaults());
  }

  /**
   * Searches text of any length as it is read. Another thread reads it, and leaves it open.
   *
   * @param document the name that the results give it
   * @throws IllegalArgumentException if the options have paths, which are for an index
   */
  public Results scan(String document, Reader text, SearchOptions options) {
    return ParallelScan.of(
        compiled, options, List.of(new ReaderSource(document, requireNonNull(text))).iterator());
  }

  CompiledQuery compiled() {
    return compiled;
  }
}
