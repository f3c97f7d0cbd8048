package dev.nearfind.cli.daemon;

import dev.nearfind.Environment;
import dev.nearfind.cli.host.DirectoryIndex;
import dev.nearfind.cli.host.OpenIndex;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a few indexes open between searches. One is reused only if every file in its folder is the
 * same, unchanged file as when it was opened. So a new commit, an index that was deleted and built
 * again, damage and a change of permissions all show at the next search.
 */
final class IndexCache {
  private static final int MAX_OPEN = 4;

  /** A searcher names documents relative to the working folder that it was opened for. */
  private record Key(Path index, Path workingFolder) {}

  /** An open index. The cache counts as one of its users, and the last user closes it. */
  private static final class Entry implements OpenIndex {
    final OpenIndex index;
    final Map<Path, Object> fingerprint;
    final AtomicInteger users = new AtomicInteger(1);

    Entry(OpenIndex index, Map<Path, Object> fingerprint) {
      this.index = index;
      this.fingerprint = fingerprint;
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
    // Taken before opening: a commit in between then causes a needless reopening, not a stale one.
    Map<Path, Object> fingerprint = fingerprint(key.index());
    Entry entry = borrow(key, fingerprint);
    if (entry == null) {
      entry =
          new Entry(
              DirectoryIndex.open(
                  new MMapDirectory(key.index(), NoLockFactory.INSTANCE), environment),
              fingerprint);
      keep(key, entry);
    }
    return entry;
  }

  private synchronized @Nullable Entry borrow(Key key, Map<Path, Object> fingerprint) {
    Entry entry = entries.get(key);
    if (entry == null || !entry.fingerprint.equals(fingerprint)) {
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
          if (!isCurrent(key, entry)) {
            evict(key, entry);
          }
        });
  }

  private static boolean isCurrent(Key key, Entry entry) {
    try {
      return entry.fingerprint.equals(fingerprint(key.index()));
    } catch (IOException gone) {
      return false;
    }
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

  /**
   * Returns the identity, size and times of each file, and the content of each commit file. That
   * holds a random id, which tells two commits apart even where times are coarse.
   */
  private static Map<Path, Object> fingerprint(Path folder) throws IOException {
    Map<Path, Object> fingerprint = new HashMap<>();
    fingerprint.put(folder, folder.toRealPath());
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        try {
          Map<String, Object> facts =
              new HashMap<>(Files.readAttributes(file, "unix:dev,ino,size,ctime"));
          if (String.valueOf(file.getFileName()).startsWith(IndexFileNames.SEGMENTS)) {
            facts.put("content", ByteBuffer.wrap(Files.readAllBytes(file)));
          }
          fingerprint.put(file, facts);
        } catch (NoSuchFileException deletedMeanwhile) {
          fingerprint.put(file, new Object()); // An update is running, so this must equal nothing.
        }
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e);
    }
    return fingerprint;
  }
}
