package dev.nearfind.lucene;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.search.CollectionTerminatedException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/**
 * Ends a search at its searcher's timeout. Lucene itself looks at the timeout only between ever
 * longer runs of documents, which is too seldom for a query that reads each one.
 */
final class SearcherTimeout {
  static final BooleanSupplier NEVER = () -> false;

  private final IndexSearcher searcher;
  private final BooleanSupplier hasPassed;

  SearcherTimeout(IndexSearcher searcher) {
    this.searcher = searcher;
    QueryTimeout timeout = searcher.getTimeout();
    hasPassed = timeout == null ? NEVER : timeout::shouldExit;
  }

  boolean isSet() {
    return searcher.getTimeout() != null;
  }

  BooleanSupplier hasPassed() {
    return hasPassed;
  }

  /**
   * Returns the exception that ends the search of a segment, after making sure that the searcher
   * reports a timeout.
   *
   * <p>Lucene's own exception for a timeout is private, and nothing public sets {@link
   * IndexSearcher#timedOut}. So this starts a trivial search, in which the searcher notices the
   * timeout by itself. A server's subclass may throw its own exception from there.
   */
  @SuppressWarnings("deprecation") // The other overloads would use the searcher's executor.
  RuntimeException endSearch() throws IOException {
    searcher.search(
        new MatchAllDocsQuery(),
        new SimpleCollector() {
          @Override
          public void collect(int doc) {
            throw new CollectionTerminatedException();
          }

          @Override
          public ScoreMode scoreMode() {
            return ScoreMode.COMPLETE_NO_SCORES;
          }
        });
    return new CollectionTerminatedException();
  }
}
