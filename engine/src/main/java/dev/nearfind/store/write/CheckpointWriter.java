package dev.nearfind.store.write;

import static java.util.Objects.requireNonNull;

import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.read.Checkpoint;
import dev.nearfind.text.path.PathNames;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig.OpenMode;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Checkpoint} of a long update, and lets an update reuse that of an earlier one.
 *
 * <p>While files are read, batches are added to the checkpoint and not to the index, and the
 * checkpoint is committed at intervals. When the update has finished, the index takes over the
 * checkpoint's segments, less the earlier sources that were not reused. A short update writes no
 * batch before its end, and so never makes a checkpoint.
 *
 * <p>The threads that index call only {@link #luceneWriter} and {@link #round}.
 */
public final class CheckpointWriter implements Closeable {
  private static final Duration INTERVAL = Duration.ofSeconds(30);

  /** The threads answer a request for their batches one by one, and a commit takes several. */
  private static final int COMMITS_PER_INTERVAL = 15;

  private enum State {
    IDLE,
    UPDATING,
    /** The index has the segments, though it may not have committed them yet. */
    TAKEN_OVER
  }

  private final StoreWriter store;
  private final @Nullable Path folder;
  private final Set<Long> reused = new HashSet<>();
  private final List<Long> outdated = new ArrayList<>();
  private final Map<Integer, IndexRoot> roots = new TreeMap<>();
  private @Nullable Checkpoint earlier;
  private @Nullable IndexLocation location;
  private @Nullable IndexWriter lucene;
  private State state = State.IDLE;
  private List<String> paths = List.of();

  /** The paths of the earlier update that this one does not bring up to date. */
  private List<String> otherPaths = List.of();

  private boolean reusable;
  private boolean obsolete;
  private boolean committed;
  private long intervalNanos = INTERVAL.toNanos();
  private long roundStart;
  private long lastCommit;
  private final AtomicInteger round = new AtomicInteger();

  CheckpointWriter(StoreWriter store) {
    this.store = store;
    folder = store.location().subfolder(IndexLocation.CHECKPOINT_FOLDER).orElse(null);
    earlier = Checkpoint.open(store.location());
  }

  /** Shortens the time between checkpoints, so that tests can reach one. */
  public void setInterval(Duration interval) {
    intervalNanos = interval.toNanos();
  }

  /** Returns the id from which new sources can be numbered without meeting a saved one. */
  long nextSource() {
    return earlier == null ? 0 : earlier.metadata().nextSource();
  }

  /** Returns the roots of the interrupted update, whose ids no other root should get. */
  public List<IndexRoot> earlierRoots() {
    return earlier == null ? List.of() : earlier.metadata().roots();
  }

  /** Returns the paths of the interrupted update. */
  public List<String> earlierPaths() {
    return earlier == null || obsolete ? List.of() : earlier.paths();
  }

  /**
   * Starts an update of some paths, by their absolute names.
   *
   * @param named whether the user named the paths, and so has given up other options for them
   * @param readsAlike whether each of these roots that the earlier update had is read as it was
   */
  public synchronized void begin(
      List<String> newPaths, List<IndexRoot> newRoots, boolean named, boolean readsAlike) {
    if (folder == null || state == State.TAKEN_OVER) {
      return;
    }
    state = State.UPDATING;
    paths = newPaths;
    reusable =
        earlier != null
            && !obsolete
            && readsAlike
            && earlier.metadata().blockLayout().equals(store.blockLayout())
            && earlier.indexCreatedMajor() == store.indexCreatedMajor();
    otherPaths =
        earlierPaths().stream()
            .filter(
                old ->
                    !(readsAlike || named)
                        || newPaths.stream().noneMatch(path -> PathNames.isWithin(old, path)))
            .toList();
    roots.clear();
    (reusable ? earlierRoots() : List.<IndexRoot>of()).forEach(root -> roots.put(root.id(), root));
    newRoots.forEach(root -> roots.put(root.id(), root));
    roundStart = System.nanoTime();
  }

  /**
   * Takes a file from the interrupted update if that read all of it and its entry passes a test.
   */
  public synchronized @Nullable CatalogEntry reuse(
      int root, String key, Predicate<CatalogEntry> isCurrent) throws IOException {
    CatalogEntry entry =
        state == State.UPDATING && reusable ? requireNonNull(earlier).find(root, key) : null;
    if (entry == null) {
      return null;
    } else if (store.hasUsed(entry.source()) || !isCurrent.test(entry)) {
      outdated.add(entry.source());
      return null;
    }
    reused.add(entry.source());
    return entry;
  }

  /** Returns where a batch goes, or null if it goes straight to the index. */
  synchronized @Nullable IndexWriter luceneWriter() throws IOException {
    if (state == State.UPDATING && lucene == null) {
      reusable = reusable && requireNonNull(earlier).sources() != null;
      if (!reusable) {
        delete();
      }
      location = IndexLocation.creating(requireNonNull(folder), store.location().environment());
      lucene =
          new IndexWriter(
              location.directory(),
              StoreWriter.configuration()
                  .setIndexCreatedVersionMajor(store.indexCreatedMajor())
                  .setOpenMode(reusable ? OpenMode.APPEND : OpenMode.CREATE));
    }
    return lucene;
  }

  /** Returns a number that grows whenever the batches are to be written out. */
  int round() {
    return round.get();
  }

  /** Asks for the batches and commits them, if it is time to. The update calls this often. */
  public void saveIfDue() throws IOException {
    long now = System.nanoTime();
    if (state == State.UPDATING && now - roundStart >= intervalNanos) {
      roundStart = now;
      round.incrementAndGet();
      store.flushIdleBatches();
    }
    if (round.get() > 0 && now - lastCommit >= intervalNanos / COMMITS_PER_INTERVAL) {
      lastCommit = now;
      IndexWriter writer = openWriter();
      if (writer != null && writer.hasUncommittedChanges()) {
        commit(writer);
      }
    }
  }

  private synchronized @Nullable IndexWriter openWriter() {
    return lucene;
  }

  private void commit(IndexWriter writer) throws IOException {
    try {
      for (long source : outdated) {
        writer.deleteDocuments(new Term(IndexSchema.TAG, IndexSchema.sourceTag(source)));
      }
      outdated.clear();
      List<String> all = new ArrayList<>(otherPaths);
      all.addAll(paths);
      // Lucene asks for the data once it has chosen the segments, so no source in them is missed.
      writer.setLiveCommitData(
          () -> {
            try {
              Map<String, String> data =
                  new HashMap<>(
                      store.metadata(List.copyOf(roots.values())).encode(requireNonNull(location)));
              data.putAll(Checkpoint.encodePaths(all));
              return data.entrySet().iterator();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      writer.commit();
      committed = true;
    } catch (IOException | RuntimeException e) {
      throw WriteFailures.explain(e, store.location());
    }
  }

  /** Ends an update whose files have all been read, and gives the index its sources. */
  public void finish() throws IOException {
    boolean used;
    synchronized (this) {
      used = lucene != null || !reused.isEmpty();
      if (state == State.UPDATING && !used) {
        state = State.IDLE;
        obsolete |= otherPaths.isEmpty();
      }
    }
    store.flush();
    if (state != State.UPDATING) {
      return;
    }
    IndexWriter writer = requireNonNull(luceneWriter());
    List<Long> unwanted = new ArrayList<>();
    for (long source : reusable ? requireNonNull(requireNonNull(earlier).sources()) : new long[0]) {
      if (!reused.contains(source)) {
        // An id that the index has too must not get there: deleting it would take both sources.
        (store.hasUsed(source) ? outdated : unwanted).add(source);
      }
    }
    commit(writer);
    obsolete = otherPaths.isEmpty();
    if (!obsolete) {
      paths = List.of();
      commit(writer);
    }
    synchronized (this) {
      state = State.TAKEN_OVER;
      lucene = null;
    }
    writer.close();
    store.addSegmentsOf(requireNonNull(location).directory());
    unwanted.forEach(store::delete);
  }

  /**
   * Has the checkpoint deleted with the next commit, if it may hold text from at or below a path.
   */
  public void forget(String path) {
    List<IndexRoot> held = new ArrayList<>(earlierRoots());
    held.addAll(roots.values());
    obsolete |=
        (earlier != null || committed)
            && held.stream()
                .map(IndexRoot::path)
                .anyMatch(old -> PathNames.isWithin(old, path) || PathNames.isWithin(path, old));
  }

  /** Deletes the checkpoint if the commit that has just been made leaves no use for it. */
  synchronized void afterCommit() throws IOException {
    if (obsolete) {
      delete();
    } else if (state == State.TAKEN_OVER) {
      IOUtils.close(earlier, location);
      earlier = Checkpoint.open(store.location());
    }
    state = State.IDLE;
    location = null;
    obsolete = false;
    committed = false;
    reused.clear();
    outdated.clear();
  }

  private void delete() throws IOException {
    IOUtils.close(earlier, location);
    earlier = null;
    otherPaths = List.of();
    IOUtils.rm(folder);
  }

  /** Keeps what has been committed, for the next update. */
  @Override
  public synchronized void close() throws IOException {
    boolean holdsNothing = location != null && !committed && earlier == null;
    IOUtils.close(lucene, earlier, location);
    lucene = null;
    earlier = null;
    location = null;
    if (holdsNothing) {
      IOUtils.rm(folder);
    }
  }
}
