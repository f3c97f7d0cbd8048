package dev.nearfind.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.Hit;
import dev.nearfind.IndexException;
import dev.nearfind.Location;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.UnreadDocument;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.read.IndexSnapshot;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Searches an index. Thread-safe: open one, and share it. It sees the commit that was the latest
 * when it was opened or last refreshed. Several calls that must see the same commit, such as a
 * search and then {@link #text} for its hits, should go to one {@link #snapshot}.
 *
 * <pre>{@code
 * try (Searcher searcher = Searcher.open(indexFolder);
 *     Results results = searcher.search(query)) {
 *   results.hits().limit(20).forEach(System.out::println);
 * }
 * }</pre>
 */
public final class Searcher implements Closeable {
  private final IndexLocation location;

  /** The number of open searchers that share the location. The last one closes it. */
  private final AtomicInteger locationUsers;

  private final boolean refreshable;
  private final Object refreshing = new Object();
  private @Nullable IndexSnapshot snapshot;

  private Searcher(IndexLocation location) throws IOException {
    this.location = location;
    locationUsers = new AtomicInteger(1);
    refreshable = true;
    snapshot = IndexSnapshot.openOrClose(location);
  }

  /** Makes a snapshot. The caller holds the lock of {@code origin}. */
  private Searcher(Searcher origin) {
    snapshot = origin.acquire();
    location = origin.location;
    locationUsers = origin.locationUsers;
    locationUsers.incrementAndGet();
    refreshable = false;
  }

  /**
   * Opens the index in a folder, on any file system.
   *
   * @throws IndexException if there is none, or it is foreign, damaged or of a later format
   */
  public static Searcher open(Path folder) throws IOException {
    return open(folder, Environment.ofProcess());
  }

  /** As {@link #open(Path)}, for a caller with its own working folder and variables. */
  public static Searcher open(Path folder, Environment environment) throws IOException {
    return new Searcher(IndexLocation.existing(folder, environment));
  }

  /**
   * Opens the index in a Lucene directory, which the caller closes. Prefer {@code MMapDirectory} to
   * {@code NIOFSDirectory}, whose files an interrupt closes for all threads.
   *
   * @throws IndexException if there is none, or it is foreign, damaged or of a later format
   */
  public static Searcher open(Directory directory) throws IOException {
    return open(directory, Environment.ofProcess());
  }

  /** As {@link #open(Directory)}, for a caller with its own working folder and variables. */
  public static Searcher open(Directory directory, Environment environment) throws IOException {
    return new Searcher(IndexLocation.of(directory, environment));
  }

  /** Starts a search with {@link SearchOptions#defaults}. */
  public Results search(Query query) {
    return search(query, SearchOptions.defaults());
  }

  /** Starts a search. Its results must be closed, or taken to their end. */
  public Results search(Query query, SearchOptions options) {
    return search(Finder.of(query), options);
  }

  /**
   * Starts a search for a query that is compiled already, which saves time for a long list of
   * patterns.
   */
  public Results search(Finder finder, SearchOptions options) {
    return search(finder, options, /* filtered= */ true);
  }

  /**
   * With {@code filtered} false every block is verified. The benchmark uses that as its baseline.
   */
  Results search(Finder finder, SearchOptions options, boolean filtered) {
    return IndexSearch.start(finder.compiled(), filtered, options, acquire());
  }

  /**
   * Lists the documents in which a search with these options may miss matches, because the index
   * lacks some or all of their text. It honours the paths and the document filter, and is cheap
   * enough to call for every search. Programs, media and files that were left out by rule are not
   * listed, unless one of the paths names them.
   *
   * @return the documents in the order of their names, each once for each reason
   * @throws IllegalArgumentException if the index holds nothing at one of the paths
   */
  public List<UnreadDocument> unread(SearchOptions options) throws IOException {
    try (IndexSnapshot acquired = acquire()) {
      SearchScope scope = new SearchScope(acquired, options);
      try {
        return UnreadDocuments.list(acquired, scope);
      } catch (IOException | RuntimeException | InternalError e) {
        throw location.explain(e);
      }
    }
  }

  /**
   * Returns stored text from the document, record and field of a hit or a line: the code points in
   * a range, or as many of them as there are. They count as {@link Hit#codePointStart} does, and
   * not as {@link Hit#start}. The text is that of the commit that this searcher sees now, so use a
   * {@link #snapshot} if it may be refreshed between the search and this call.
   *
   * @return nothing if the index has no text there
   */
  public Optional<Excerpt> text(Location in, long codePointStart, long codePointEnd)
      throws IOException {
    return text(
        in.document(),
        in.recordNumber().orElse(0),
        in.field().orElse(null),
        codePointStart,
        codePointEnd);
  }

  /**
   * As {@link #text(Location, long, long)}, for a text that is known by its names.
   *
   * @param record as {@link Location#recordNumber} gives it, or 0 for a plain document
   * @param field as {@link Location#field} gives it, or null
   */
  public Optional<Excerpt> text(
      String document, long record, @Nullable String field, long codePointStart, long codePointEnd)
      throws IOException {
    if (codePointStart < 0 || codePointEnd < codePointStart) {
      throw new IllegalArgumentException(
          "there is no range from " + codePointStart + " to " + codePointEnd);
    }
    try (IndexSnapshot acquired = acquire()) {
      try {
        return new StoredText(acquired, document).read(record, field, codePointStart, codePointEnd);
      } catch (IOException | RuntimeException | InternalError e) {
        throw location.explain(e);
      }
    }
  }

  /**
   * Returns a searcher that stays on the commit that this one sees now, so that hits, their text
   * and later pages of a search all agree. It reads nothing, and is cheap enough for every request.
   *
   * <p>The caller closes it. It works on after this searcher is refreshed or closed, and until it
   * is closed the commit's files keep their space on disk.
   *
   * <pre>{@code
   * try (Searcher snapshot = searcher.snapshot();
   *     Results results = snapshot.search(query)) {
   *   Hit hit = results.hits().findFirst().orElseThrow();
   *   Excerpt rest = snapshot.text(hit, hit.codePointEnd(), hit.codePointEnd() + 80).orElseThrow();
   * }
   * }</pre>
   */
  public synchronized Searcher snapshot() {
    return new Searcher(this);
  }

  /**
   * Moves to the latest commit, and returns whether that is a new one. Snapshots, and searches that
   * are running, stay on their commits.
   *
   * @throws IllegalStateException if this searcher is a {@link #snapshot}
   */
  public boolean refresh() throws IOException {
    if (!refreshable) {
      throw new IllegalStateException(
          "a snapshot stays on its commit; refresh the searcher that it was taken from");
    }
    synchronized (refreshing) {
      try (IndexSnapshot acquired = acquire()) {
        IndexSnapshot newer = acquired.newer();
        if (newer != null) {
          replace(newer).close();
        }
        return newer != null;
      }
    }
  }

  private synchronized IndexSnapshot acquire() {
    if (snapshot == null) {
      throw new IllegalStateException("the searcher is closed");
    }
    return snapshot.acquire();
  }

  private synchronized IndexSnapshot replace(@Nullable IndexSnapshot newer) {
    IndexSnapshot old = requireNonNull(snapshot);
    snapshot = newer;
    return old;
  }

  /** Closes the searcher. Its snapshots stay open, and running searches go on to their end. */
  @Override
  public void close() throws IOException {
    synchronized (refreshing) {
      if (snapshot != null) {
        IndexSnapshot last = replace(null);
        IOUtils.close(last, locationUsers.decrementAndGet() == 0 ? location : null);
      }
    }
  }
}
