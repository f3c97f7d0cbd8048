package dev.nearfind.cli.serve.index;

import dev.nearfind.Environment;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A {@linkplain Searcher#snapshot snapshot} of the index, with the id by which cursors name it. */
public final class OpenCommit implements AutoCloseable {
  /** What all snapshots of one commit share. */
  private static final class Shared {
    /** Random, so that a cursor from before a restart cannot match a new commit. */
    final long id = ThreadLocalRandom.current().nextLong();

    final Path folder;
    final Environment environment;
    final boolean lacksLooseGrams;
    @Nullable List<Path> roots;

    Shared(Path folder, Environment environment) {
      this.folder = folder;
      this.environment = environment;
      lacksLooseGrams = IndexUpgrades.lacksLooseGrams(folder, environment);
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

  /** Returns whether the index has a format in which a loose search reads all the text. */
  public boolean lacksLooseGrams() {
    return shared.lacksLooseGrams;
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
