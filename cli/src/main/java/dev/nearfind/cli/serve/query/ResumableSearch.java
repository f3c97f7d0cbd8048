package dev.nearfind.cli.serve.query;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Hit;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.serve.index.OpenCommit;
import java.io.IOException;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A search that tracks its position as a {@link PageCursor}, and can start from one. Not
 * thread-safe.
 */
public final class ResumableSearch implements AutoCloseable {
  private final SearchRequest request;
  private final Results results;
  private final Iterator<Hit> hits;
  private long toSkip;
  private PageCursor position;
  private @Nullable Hit next;

  public ResumableSearch(OpenCommit commit, SearchRequest request) throws IOException {
    this(commit, request, PageCursor.start(commit, request));
  }

  /**
   * Searches the cursor's document from its start and skips the hits already delivered, because
   * options such as {@code maxLines} depend on the whole document. With {@code best}, it searches
   * all documents again, and so it does if a document can depend on those before it, as an
   * attachment does on its message.
   */
  public ResumableSearch(OpenCommit commit, SearchRequest request, PageCursor from)
      throws IOException {
    this.request = request;
    position = from;
    SearchOptions options = request.optionsFor(commit);
    boolean restarts = options.best().isPresent() || request.query().judgesWholeDocuments();
    toSkip = restarts ? from.hitsBefore() : from.hitsBeforeInDocument();
    if (from.hitsBefore() > toSkip) {
      Predicate<String> wanted = options.documentFilter().orElse(name -> true);
      options = options.withDocumentFilter(name -> !from.isPastDocument(name) && wanted.test(name));
      if (options.limit().isPresent()) {
        options = options.withLimit(options.limit().getAsLong() - from.hitsBefore() + toSkip);
      }
    }
    results = request.start(commit, options);
    hits = results.hits().iterator();
  }

  /** Returns whether there is another match, which may take the rest of the search to learn. */
  public boolean hasNext() {
    while (next == null && hits.hasNext()) {
      Hit hit = hits.next();
      if (toSkip > 0) {
        toSkip--;
      } else if (request.keeps(hit)) {
        next = hit;
      } else {
        position = position.after(hit);
      }
    }
    return next != null;
  }

  /** Takes the match that {@link #hasNext} found. */
  public Hit next() {
    Hit hit = requireNonNull(next);
    next = null;
    position = position.after(hit);
    return hit;
  }

  public PageCursor position() {
    return position;
  }

  public Results results() {
    return results;
  }

  @Override
  public void close() {
    results.close();
  }
}
