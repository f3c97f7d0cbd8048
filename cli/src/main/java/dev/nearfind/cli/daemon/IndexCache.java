package dev.nearfind.cli.daemon;

import dev.nearfind.Environment;
import dev.nearfind.cli.host.DirectoryIndex;
import dev.nearfind.cli.host.IndexStamp;
import dev.nearfind.cli.host.OpenIndex;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a few indexes open between searches, for as long as their {@link IndexStamp} is current.
 */
final class IndexCache {
  private static final int MAX_OPEN = 4;

  /** A searcher names documents relative to the working folder that it was opened for. */
  private record Key(Path index, Path workingFolder) {}

  /** An open index. The cache counts as one of its users, and the last user closes it. */
  private static final class Entry implements OpenIndex {
    final OpenIndex index;
    final IndexStamp stamp;
    final AtomicInteger users = new AtomicInteger(1);

    Entry(OpenIndex index, IndexStamp stamp) {
      this.index = index;
      this.stamp = stamp;
    }

    @Override
    public Searcher searcher() {
      return index.searcher();
    }

    @Override
    public void close() {
      if (users.decrementAndGet() == 0) {
        IOUtils.closeWhileHandlingException(index);
      }
    }
  }

  /** The entry that was used longest ago comes first. */
  private final LinkedHashMap<Key, Entry> entries = new LinkedHashMap<>();

  OpenIndex open(Path index, Environment environment) throws IOException {
    Key key = new Key(environment.resolve(index), environment.workingFolder());
    Entry entry = borrow(key);
    if (entry != null) {
      if (entry.stamp.isCurrent()) {
        return entry;
      }
      entry.close();
    }
    // Lucene would create a folder that is missing.
    if (!Files.isDirectory(key.index())) {
      throw new NoSuchFileException(key.index().toString());
    }
    IndexStamp stamp = IndexStamp.of(key.index());
    entry =
        new Entry(
            DirectoryIndex.open(
                new MMapDirectory(key.index(), NoLockFactory.INSTANCE), environment),
            stamp);
    keep(key, entry);
    return entry;
  }

  private synchronized @Nullable Entry borrow(Key key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    entry.users.incrementAndGet();
    entries.putLast(key, entry);
    return entry;
  }

  private synchronized void keep(Key key, Entry entry) {
    entry.users.incrementAndGet();
    IOUtils.closeWhileHandlingException(entries.putLast(key, entry));
    if (entries.size() > MAX_OPEN) {
      entries.pollFirstEntry().getValue().close();
    }
  }

  /** Closes the indexes that have changed, so that their deleted files free their space. */
  void closeStale() {
    Map<Key, Entry> open;
    synchronized (this) {
      open = new HashMap<>(entries);
    }
    open.forEach(
        (key, entry) -> {
          if (!entry.stamp.isCurrent()) {
            evict(key, entry);
          }
        });
  }

  private synchronized void evict(Key key, Entry entry) {
    if (entries.remove(key, entry)) {
      entry.close();
    }
  }

  synchronized void closeAll() {
    entries.values().forEach(Entry::close);
    entries.clear();
  }
}
