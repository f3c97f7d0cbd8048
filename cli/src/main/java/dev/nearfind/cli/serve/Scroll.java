package dev.nearfind.cli.serve;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Hit;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A running search that knows its place, and can start from one. One thread at a time uses it. */
final class Scroll implements AutoCloseable {
  private final SearchRequest request;
  private final Results results;
  private final Iterator<Hit> hits;
  private long toSkip;
  private Cursor place;
  private @Nullable Hit next;

  Scroll(Commit commit, SearchRequest request) throws IOException {
    this(commit, request, Cursor.start(commit, request));
  }

  /**
   * Starts at the top of the cursor's document, since which matches are chosen depends on the whole
   * of it. The best matches depend on all documents.
   */
  Scroll(Commit commit, SearchRequest request, Cursor from) throws IOException {
    this.request = request;
    place = from;
    SearchOptions options = request.optionsFor(commit);
    toSkip = options.best().isPresent() ? from.passed() : from.passedInDocument();
    if (from.passed() > toSkip) {
      Predicate<String> wanted = options.documentFilter().orElse(name -> true);
      options = options.withDocumentFilter(name -> !from.hasLeftBehind(name) && wanted.test(name));
      if (options.limit().isPresent()) {
        options = options.withLimit(options.limit().getAsLong() - from.passed() + toSkip);
      }
    }
    results = request.start(commit, options);
    hits = results.hits().iterator();
  }

  /** Returns whether there is another match, which may take the rest of the search to learn. */
  boolean hasNext() {
    while (next == null && hits.hasNext()) {
      Hit hit = hits.next();
      if (toSkip > 0) {
        toSkip--;
      } else if (request.keeps(hit)) {
        next = hit;
      } else {
        place = place.after(hit);
      }
    }
    return next != null;
  }

  /** Takes the match that {@link #hasNext} found. */
  Hit next() {
    Hit hit = requireNonNull(next);
    next = null;
    place = place.after(hit);
    return hit;
  }

  Cursor place() {
    return place;
  }

  Results results() {
    return results;
  }

  @Override
  public void close() {
    results.close();
  }
}
