package dev.nearfind.cli.serve.index;

import dev.nearfind.Environment;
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
 * A reference-counted searcher on one commit of the index. It is never refreshed, so matches,
 * snippets and later pages all come from the same text.
 */
public final class OpenCommit implements AutoCloseable {
  /** Random, so that a cursor from before a restart cannot match a new commit. */
  private final long id = ThreadLocalRandom.current().nextLong();

  private final Path folder;
  private final Environment environment;
  private final Searcher searcher;
  private @Nullable List<Path> roots;
  private final AtomicInteger references = new AtomicInteger(1);

  public OpenCommit(Path folder, Environment environment) throws IOException {
    this.folder = folder;
    this.environment = environment;
    searcher = Searcher.open(folder, environment);
  }

  /** Returns the roots as they were when first asked for, so that all pages see the same. */
  public synchronized List<Path> roots() throws IOException {
    if (roots == null) {
      roots = IndexLocator.rootsAt(folder, environment);
    }
    return roots;
  }

  public Environment environment() {
    return environment;
  }

  public long id() {
    return id;
  }

  public Searcher searcher() {
    return searcher;
  }

  /** Adds a reference, which {@link #close} releases. The caller must already have one. */
  public OpenCommit retain() {
    references.incrementAndGet();
    return this;
  }

  @Override
  public void close() {
    if (references.decrementAndGet() == 0) {
      try {
        searcher.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
