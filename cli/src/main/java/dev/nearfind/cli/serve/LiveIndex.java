package dev.nearfind.cli.serve;

import static java.util.Objects.requireNonNull;

import dev.nearfind.search.Searcher;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** Follows the latest commit of an index folder, whoever writes, deletes or rebuilds it. */
final class LiveIndex implements Closeable {
  /** A folder's time moves in ticks, so a change just after a look may leave it the same. */
  private static final long TICK_MILLIS = 20;

  private record Stamp(@Nullable Object key, FileTime modified) {}

  private final Path folder;

  /** Refreshed only to learn whether there is a new commit. */
  private @Nullable Searcher scout;

  private @Nullable Commit latest;
  private @Nullable Stamp settled;
  private boolean closed;

  LiveIndex(Path folder) throws IOException {
    this.folder = folder;
    refresh();
  }

  Path folder() {
    return folder;
  }

  /** Returns a hold on the latest commit. While the folder is unchanged, that costs one stat. */
  Commit latest() throws IOException {
    Stamp stamp = stamp();
    synchronized (this) {
      if (latest == null || stamp == null || !stamp.equals(settled)) {
        refresh();
      }
      return requireNonNull(latest).hold();
    }
  }

  /** Looks for a new commit, whatever the folder's time says. */
  synchronized void refresh() throws IOException {
    if (closed) {
      throw new ApiException(ApiException.Code.CANCELLED, "the server is stopping");
    }
    long now = System.currentTimeMillis();
    Stamp stamp = stamp();
    if (!isCurrent()) {
      dropLatest();
      // The scout is opened first, so it is never ahead of the commit that is served.
      scout = scout == null ? Searcher.open(folder) : scout;
      latest = new Commit(folder);
    }
    settled =
        stamp != null && Math.abs(now - stamp.modified.toMillis()) > TICK_MILLIS ? stamp : null;
  }

  private boolean isCurrent() throws IOException {
    try {
      return scout != null && !scout.refresh() && latest != null;
    } catch (IOException goneOrDamaged) {
      // Opening it afresh either works or says why not.
      dropScout();
      return false;
    }
  }

  private @Nullable Stamp stamp() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(folder, BasicFileAttributes.class);
      return new Stamp(attributes.fileKey(), attributes.lastModifiedTime());
    } catch (IOException gone) {
      return null;
    }
  }

  private void dropLatest() {
    Commit old = latest;
    latest = null;
    if (old != null) {
      old.close();
    }
  }

  private void dropScout() throws IOException {
    Searcher old = scout;
    scout = null;
    if (old != null) {
      old.close();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    dropLatest();
    dropScout();
  }
}
