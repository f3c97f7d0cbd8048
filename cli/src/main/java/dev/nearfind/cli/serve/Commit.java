package dev.nearfind.cli.serve;

import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One commit of the index, open for as long as anyone holds it. Its searcher is never refreshed, so
 * matches, snippets and later pages all come from the same text.
 */
final class Commit implements AutoCloseable {
  /** Random, so that a cursor from before a restart names no commit. */
  private final long id = ThreadLocalRandom.current().nextLong();

  private final Path folder;
  private final Searcher searcher;
  private @Nullable List<Path> roots;
  private final AtomicInteger holds = new AtomicInteger(1);

  Commit(Path folder) throws IOException {
    this.folder = folder;
    searcher = Searcher.open(folder);
  }

  /** Returns the roots as they were when first asked for, so that all pages see the same. */
  synchronized List<Path> roots() throws IOException {
    if (roots == null) {
      roots = IndexLocator.rootsAt(folder);
    }
    return roots;
  }

  long id() {
    return id;
  }

  Searcher searcher() {
    return searcher;
  }

  /** Takes one more hold, which {@link #close} gives back. The caller must have one already. */
  Commit hold() {
    holds.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (holds.decrementAndGet() == 0) {
      try {
        searcher.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
