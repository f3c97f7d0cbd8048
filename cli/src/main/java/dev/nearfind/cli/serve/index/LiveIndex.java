package dev.nearfind.cli.serve.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.search.Searcher;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** Follows the latest commit of an index folder, whoever writes, deletes or rebuilds it. */
public final class LiveIndex implements Closeable {
  /**
   * The resolution of file times. A change within this time of a check may leave the folder's
   * modification time as it was, so a time that recent is not trusted.
   */
  private static final long TIME_RESOLUTION_MILLIS = 20;

  private record FolderStamp(@Nullable Object key, FileTime modified) {}

  private final Path folder;
  private final Environment environment;
  private @Nullable Searcher searcher;
  private @Nullable OpenCommit latest;
  private @Nullable FolderStamp trustedStamp;
  private boolean closed;

  /** The index is opened when it is first used, so it need not exist yet. */
  public LiveIndex(Path folder, Environment environment) {
    this.folder = folder;
    this.environment = environment;
  }

  public Environment environment() {
    return environment;
  }

  public Path absoluteFolder() {
    return environment.resolve(folder).normalize();
  }

  /** Returns the folder as the user named it, which may be relative. */
  public Path folder() {
    return folder;
  }

  /**
   * Returns the latest commit, which the caller closes. While the folder is unchanged, that costs
   * one stat.
   */
  public OpenCommit latest() throws IOException {
    FolderStamp stamp = stamp();
    synchronized (this) {
      if (latest == null || stamp == null || !stamp.equals(trustedStamp)) {
        refresh();
      }
      return requireNonNull(latest).retain();
    }
  }

  /** Looks for a new commit, even if the folder's modification time is unchanged. */
  public synchronized void refresh() throws IOException {
    if (closed) {
      throw new ApiException(ApiException.Code.CANCELLED, "the server is stopping");
    }
    long now = System.currentTimeMillis();
    FolderStamp stamp = stamp();
    if (!isCurrent()) {
      dropLatest();
      searcher = searcher == null ? Searcher.open(folder, environment) : searcher;
      latest = new OpenCommit(searcher, folder, environment);
    }
    trustedStamp =
        stamp != null && Math.abs(now - stamp.modified.toMillis()) > TIME_RESOLUTION_MILLIS
            ? stamp
            : null;
  }

  private boolean isCurrent() throws IOException {
    try {
      return searcher != null && !searcher.refresh() && latest != null;
    } catch (IOException goneOrDamaged) {
      // The caller opens the index again, which either works or throws the real cause.
      dropSearcher();
      return false;
    }
  }

  private @Nullable FolderStamp stamp() {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(absoluteFolder(), BasicFileAttributes.class);
      return new FolderStamp(attributes.fileKey(), attributes.lastModifiedTime());
    } catch (IOException gone) {
      return null;
    }
  }

  private void dropLatest() {
    OpenCommit old = latest;
    latest = null;
    if (old != null) {
      old.close();
    }
  }

  private void dropSearcher() throws IOException {
    Searcher old = searcher;
    searcher = null;
    if (old != null) {
      old.close();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    dropLatest();
    dropSearcher();
  }
}
