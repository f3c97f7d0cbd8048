package dev.nearfind.cli.serve;

import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One commit of the index, open for as long as anyone holds it. Its searcher is never refreshed, so
 * matches, snippets and later pages all come from the same text.
 */
final class Commit implements AutoCloseable {
  /** Random, so that a cursor from before a restart names no commit. */
  private final long id = ThreadLocalRandom.current().nextLong();

  private final Searcher searcher;
  private final AtomicInteger holds = new AtomicInteger(1);

  Commit(Searcher searcher) {
    this.searcher = searcher;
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
