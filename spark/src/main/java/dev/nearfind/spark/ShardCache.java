package dev.nearfind.spark;

import static java.util.Comparator.comparing;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Copies of remote shards on an executor's disk, within a bound. Room is made by dropping the least
 * recently used, never one in use; a task that finds no room waits for another to finish.
 *
 * <p>All its state is in the folder, so every search of every index on the executor shares one
 * bound.
 *
 * <pre>
 * NAME.BYTES/          reserves that much room as soon as it exists
 * NAME.BYTES/index/    the copy, once it is whole
 * NAME.BYTES/lease*    one for each task that is fetching or searching it
 * </pre>
 */
record ShardCache(Path folder, long maxBytes) {
  /** The folder belongs to one JVM, so no file lock is needed. */
  private static final Object LOCK = new Object();

  private static final String INDEX = "index";
  private static final String LEASE = "lease";
  private static final long WAIT_MILLIS = 200;

  /** Fills an empty folder with a shard's files. */
  interface Fetcher {
    void into(Path folder) throws IOException;
  }

  /** Keeps a copy in the cache until it is closed. */
  record Lease(Path file) implements Closeable {
    Path index() {
      return file.resolveSibling(INDEX);
    }

    @Override
    public void close() throws IOException {
      synchronized (LOCK) {
        if (Files.deleteIfExists(file)) {
          Path copy = file.resolveSibling("");
          if (Files.exists(index())) {
            Files.setLastModifiedTime(copy, FileTime.from(Instant.now()));
          } else {
            IOUtils.rm(copy);
          }
          LOCK.notifyAll();
        }
      }
    }
  }

  private record CachedShard(Path folder, long bytes, FileTime used, boolean leased) {}

  /**
   * Returns a lease on a shard that is no larger than the bound, which it fetches if need be.
   *
   * @param checkpoint is run while it waits, and may throw to end the wait
   */
  Lease lease(Shard shard, Fetcher fetch, Runnable checkpoint) throws IOException {
    Lease lease = reserve(shard, checkpoint);
    if (Files.exists(lease.index())) {
      return lease;
    }
    try {
      Path partial = Files.createDirectory(lease.file().resolveSibling("partial"));
      fetch.into(partial);
      Files.move(partial, lease.index());
      return lease;
    } catch (Throwable e) {
      IOUtils.closeWhileSuppressingExceptions(e, lease);
      throw e;
    }
  }

  private Lease reserve(Shard shard, Runnable checkpoint) throws IOException {
    synchronized (LOCK) {
      Lease lease;
      while ((lease = tryToReserve(shard)) == null) {
        checkpoint.run();
        try {
          LOCK.wait(WAIT_MILLIS);
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException("interrupted while waiting for " + shard.name());
        }
      }
      return lease;
    }
  }

  private @Nullable Lease tryToReserve(Shard shard) throws IOException {
    Path copy = folder.resolve(shard.name() + "." + shard.bytes());
    boolean available =
        Files.exists(copy) ? Files.exists(copy.resolve(INDEX)) : makeRoom(shard.bytes());
    return available
        ? new Lease(Files.createTempFile(Files.createDirectories(copy), LEASE, ""))
        : null;
  }

  private boolean makeRoom(long bytes) throws IOException {
    List<CachedShard> copies = copies();
    if (copies.stream().filter(CachedShard::leased).mapToLong(CachedShard::bytes).sum() + bytes
        > maxBytes) {
      return false;
    }
    long total = copies.stream().mapToLong(CachedShard::bytes).sum() + bytes;
    for (CachedShard copy : copies) {
      if (total > maxBytes && !copy.leased()) {
        IOUtils.rm(copy.folder());
        total -= copy.bytes();
      }
    }
    return true;
  }

  /** Returns the copies, least recently used first. */
  private List<CachedShard> copies() throws IOException {
    List<CachedShard> copies = new ArrayList<>();
    for (String name : names(folder)) {
      Path copy = folder.resolve(name);
      copies.add(
          new CachedShard(
              copy,
              Long.parseLong(name.substring(name.lastIndexOf('.') + 1)),
              Files.getLastModifiedTime(copy),
              names(copy).stream().anyMatch(file -> file.startsWith(LEASE))));
    }
    copies.sort(comparing(CachedShard::used));
    return copies;
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }
}
