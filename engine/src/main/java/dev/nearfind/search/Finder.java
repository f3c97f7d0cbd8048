package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.result.MatchList;
import dev.nearfind.scan.ParallelScan;
import dev.nearfind.scan.ReaderSource;
import dev.nearfind.verify.CompiledQuery;
import java.io.Reader;
import java.util.List;

/**
 * A compiled query, which matches text with no index. Immutable and thread-safe: compile once, and
 * use it for many texts.
 *
 * <pre>{@code
 * Finder finder = Finder.of(Query.of("marble").withMaxErrors(1));
 * List<Match> found = finder.findAll("a garble b");
 * }</pre>
 */
public final class Finder {
  private final CompiledQuery compiled;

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

  /** Returns every match in a text, ordered by start, end and pattern. It runs on this thread. */
  public List<Match> findAll(CharSequence text) {
    return MatchList.of(compiled, text.toString());
  }

  /**
   * Returns every match in UTF-8, at byte indexes. Only the matches are copied and decoded. Matches
   * that touch a malformed sequence are unspecified.
   */
  public List<Match> findAll(byte[] utf8) {
    return MatchList.of(compiled, utf8);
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
