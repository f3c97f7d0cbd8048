package dev.nearfind.cli.serve.index;

import dev.nearfind.Environment;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@linkplain Searcher#snapshot snapshot} of the index, with the id by which cursors name it. */
public final class OpenCommit implements AutoCloseable {
  /** What all snapshots of one commit share. */
  private static final class Shared {
    /** Random, so that a cursor from before a restart cannot match a new commit. */
    final long id = ThreadLocalRandom.current().nextLong();

    final Path folder;
    final Environment environment;
    final int formatVersion;
    @Nullable List<Path> roots;

    Shared(Path folder, Environment environment) {
      this.folder = folder;
      this.environment = environment;
      formatVersion = IndexUpgrades.versionOf(folder, environment);
    }
  }

  private final Shared shared;
  private final Searcher snapshot;

  /** Holds the commit that a searcher sees now, under a new id. */
  OpenCommit(Searcher searcher, Path folder, Environment environment) {
    this(searcher, new Shared(folder, environment));
  }

  private OpenCommit(Searcher searcher, Shared shared) {
    this.shared = shared;
    snapshot = searcher.snapshot();
  }

  /** Returns the roots as they were when first asked for, so that all pages see the same. */
  public List<Path> roots() throws IOException {
    synchronized (shared) {
      if (shared.roots == null) {
        shared.roots = IndexLocator.rootsAt(shared.folder, shared.environment);
      }
      return shared.roots;
    }
  }

  public int formatVersion() {
    return shared.formatVersion;
  }

  public Environment environment() {
    return shared.environment;
  }

  public long id() {
    return shared.id;
  }

  public Searcher searcher() {
    return snapshot;
  }

  /** Returns whether the name of any document within some paths, read or unread, passes a test. */
  public boolean holdsAny(List<Path> paths, Predicate<String> test) throws IOException {
    AtomicBoolean found = new AtomicBoolean();
    Predicate<String> watcher =
        name -> {
          if (!found.get() && test.test(name)) {
            found.set(true);
          }
          return false;
        };
    SearchOptions options = SearchOptions.defaults().withPaths(paths).withDocumentFilter(watcher);
    // The index cannot rule out a document for one character, so the filter is shown every name.
    // It turns them all away, so no text is read.
    try (Results results = snapshot.search(Query.of(" "), options)) {
      var unusedHit = results.hits().findAny();
    }
    var unusedUnread = snapshot.unread(options);
    return found.get();
  }

  /**
   * Tells the client which commit an answer is of, so that it can see when the index has changed.
   */
  public void nameIn(HttpExchange exchange) {
    exchange.header("Nearfind-Commit", Long.toHexString(shared.id));
  }

  /** Returns another snapshot of this commit with the same id, which the caller closes. */
  public OpenCommit retain() {
    return new OpenCommit(snapshot, shared);
  }

  @Override
  public void close() {
    try {
      snapshot.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
