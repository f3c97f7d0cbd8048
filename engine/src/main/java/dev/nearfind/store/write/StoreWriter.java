package dev.nearfind.store.write;

import static java.util.Objects.requireNonNull;

import dev.nearfind.IndexException.Reason;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.CommitMetadata;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeScheduler;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.search.TermRangeQuery;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/**
 * Writes to an index through Lucene. Changes become visible together, at {@link #commit}. Each
 * {@link SourceWriter} may work on its own thread. The other methods are for one thread, while no
 * source is being written.
 */
public final class StoreWriter implements Closeable {
  /** Larger segments barely speed up queries, and make it more costly to purge deletions. */
  private static final long MAX_BATCH_BYTES = 256 << 20;

  private static final long MIN_BATCH_BYTES = 4 << 20;

  /**
   * About twice what a full batch takes on disk, so that full segments are merged only to purge
   * deletions.
   */
  private static final double MAX_MERGED_MEGABYTES = 160;

  /** Lucene numbers its documents with an int. The margin is for batches that arrive together. */
  private static final long MAX_BLOCKS = 2_100_000_000;

  private final IndexLocation location;
  private final IndexWriter lucene;
  private final BlockLayout blockLayout;
  private final AtomicLong nextSource;
  private final int indexCreatedMajor;
  private final List<SourceWriter> writers = new ArrayList<>();
  private final BatchPool pool = new BatchPool(this);
  private final Queue<Long> deleted = new ConcurrentLinkedQueue<>();
  private final CheckpointWriter checkpoint;
  private List<IndexRoot> roots;
  private long batchLimit = MAX_BATCH_BYTES;
  private long blockLimit = MAX_BLOCKS;
  private volatile long batchBytes;

  /** The last commit, while that is of an older format and its blocks are yet to be upgraded. */
  private @Nullable CommitMetadata outdated;

  private @Nullable DirectoryReader catalogReader;

  private StoreWriter(
      IndexLocation location, IndexWriter lucene, CommitMetadata metadata, int indexCreatedMajor) {
    this.indexCreatedMajor = indexCreatedMajor;
    this.location = location;
    this.lucene = lucene;
    blockLayout = metadata.blockLayout();
    checkpoint = new CheckpointWriter(this);
    nextSource = new AtomicLong(Math.max(metadata.nextSource(), checkpoint.nextSource()));
    roots = metadata.roots();
    outdated = metadata.format() == IndexFormat.CURRENT ? null : metadata;
  }

  /**
   * Locks an index, and takes over closing its location. A new index gets this block layout. It has
   * no commit until {@link #commit}, because an empty commit would look like an index in which
   * nothing matches.
   */
  public static StoreWriter open(IndexLocation location, BlockLayout blockLayout)
      throws IOException {
    IndexWriter lucene = null;
    try {
      if (!location.hasNoCommit()) {
        // Check the index first: Lucene's writer deletes files that it takes for leftovers.
        IndexSnapshot.open(location).close();
      }
      lucene = new IndexWriter(new LinkingDirectory(location.directory()), configuration());
      if (location.hasNoCommit()) {
        location.mark();
        return new StoreWriter(
            location,
            lucene,
            new CommitMetadata(IndexFormat.CURRENT, blockLayout, 1, List.of()),
            Version.LATEST.major);
      }
      SegmentInfos commit = SegmentInfos.readLatestCommit(location.directory());
      return new StoreWriter(
          location,
          lucene,
          IndexFormat.readCommit(commit.getUserData(), location),
          commit.getIndexCreatedVersionMajor());
    } catch (IOException | RuntimeException e) {
      boolean interrupted = Thread.interrupted();
      IOUtils.closeWhileHandlingException(lucene, location);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (e instanceof LockObtainFailedException) {
        throw location.refusal(
            Reason.LOCKED, "is being updated by another writer; try again when that has finished");
      }
      if (WriteFailures.isInterrupt(e)) {
        throw new InterruptedIOException("interrupted while opening the index " + location.name());
      }
      throw e;
    }
  }

  static IndexWriterConfig configuration() {
    TieredMergePolicy merges = new TieredMergePolicy();
    merges
        .setMaxMergedSegmentMB(MAX_MERGED_MEGABYTES)
        .setDeletesPctAllowed(10)
        .setSegmentsPerTier(4)
        .setFloorSegmentMB(4);
    return new IndexWriterConfig()
        .setCodec(new BatchWritingCodec())
        .setCommitOnClose(false)
        .setMergePolicy(merges)
        .setMaxFullFlushMergeWaitMillis(0)
        .setMergeScheduler(new CallingThreadMergeScheduler());
  }

  /** Runs each merge on the thread that asked for it, so that failures are thrown there. */
  private static final class CallingThreadMergeScheduler extends MergeScheduler {
    @Override
    public void merge(MergeSource source, MergeTrigger trigger) throws IOException {
      for (MergePolicy.OneMerge merge; (merge = source.getNextMerge()) != null; ) {
        source.merge(merge);
      }
    }

    @Override
    public void close() {}
  }

  public IndexLocation location() {
    return location;
  }

  public CheckpointWriter checkpoint() {
    return checkpoint;
  }

  public List<IndexRoot> roots() {
    return roots;
  }

  public void setRoots(List<IndexRoot> roots) {
    this.roots = List.copyOf(roots);
  }

  /** Keeps batches small, so that tests can make documents span segments. */
  public void limitBatches(long bytes) {
    batchLimit = bytes;
  }

  /** Lowers the most blocks that the index may hold, so that tests can reach it. */
  public void limitBlocks(long blocks) {
    blockLimit = blocks;
  }

  /** Returns the writer for one of several threads, whose batches share half of the heap. */
  public SourceWriter writer(int thread, int threads) {
    while (writers.size() <= thread) {
      writers.add(new SourceWriter(this, pool, writers.size(), blockLayout));
    }
    shareHeap(threads);
    return writers.get(thread);
  }

  private void shareHeap(int threads) {
    pool.setLimit(threads);
    long share = Runtime.getRuntime().maxMemory() / 2 / threads;
    batchBytes = Math.min(batchLimit, Math.max(MIN_BATCH_BYTES, share));
  }

  /** Drops a source and all its blocks. Any thread may call this. */
  public void delete(long source) {
    deleted.add(source);
  }

  /** Returns the catalog with all changes so far. It is valid until the next call. */
  public Catalog catalog() throws IOException {
    applyPendingChanges();
    IOUtils.close(catalogReader);
    catalogReader = null;
    catalogReader = openReader();
    return new Catalog(catalogReader, IndexFormat.CURRENT, location);
  }

  private DirectoryReader openReader() throws IOException {
    try {
      return DirectoryReader.open(lucene);
    } catch (IOException | RuntimeException e) {
      throw cannotWrite(e);
    }
  }

  /**
   * If the index has an older format, writes all that is left of it again in the current one. This
   * comes last in an update, so that files which the update has read again are written only once.
   * Until the commit, the old format's blocks stand beside new ones, which is safe because the
   * catalog is the same in both.
   */
  public void upgrade(int threads) throws IOException {
    CommitMetadata metadata = outdated;
    if (metadata == null) {
      return;
    }
    applyPendingChanges();
    shareHeap(threads);
    try (IndexSnapshot old =
        IndexSnapshot.ofUncommitted(location, openReader(), withNewRoots(metadata))) {
      deleteSourcesBefore(metadata.nextSource());
      try {
        for (IndexSegment segment : old.segments()) {
          pool.runInBackground(0, batch -> upgrade(old, segment, batch));
        }
      } catch (UncheckedIOException e) {
        throw requireNonNull(e.getCause());
      } finally {
        pool.awaitBackgroundJobs();
      }
    }
    flush();
    outdated = null;
  }

  /** An upgrade meets the extents that this update has written too, so it needs their roots. */
  private CommitMetadata withNewRoots(CommitMetadata old) {
    Map<Integer, IndexRoot> byId = new TreeMap<>();
    old.roots().forEach(root -> byId.put(root.id(), root));
    roots.forEach(root -> byId.put(root.id(), root));
    return new CommitMetadata(
        old.format(), old.blockLayout(), old.nextSource(), List.copyOf(byId.values()));
  }

  private void upgrade(IndexSnapshot old, IndexSegment segment, BatchWriter batch) {
    try {
      new FormatUpgrade(old, batch).copy(segment);
    } catch (UncheckedIOException cannotWrite) {
      throw cannotWrite;
    } catch (IOException | RuntimeException e) {
      throw new UncheckedIOException(location.explain(e));
    }
  }

  /** Deletes at once, so that the copies, which keep their sources' ids, are not affected. */
  private void deleteSourcesBefore(long source) throws IOException {
    try {
      lucene.deleteDocuments(
          new TermRangeQuery(
              IndexSchema.TAG,
              IndexSchema.sourceTag(0),
              IndexSchema.sourceTag(source),
              /* includeLower= */ true,
              /* includeUpper= */ false));
      lucene.flush();
    } catch (IOException | RuntimeException e) {
      throw cannotWrite(e);
    }
  }

  /** Makes all changes durable and visible, at once. Any catalog is invalid afterwards. */
  public void commit() throws IOException {
    upgrade(pool.limit());
    applyPendingChanges();
    try {
      IOUtils.close(catalogReader);
      catalogReader = null;
      lucene.flush();
      lucene.maybeMerge();
      Map<String, String> data = metadata(roots).encode(location);
      Map<String, String> committed = new HashMap<>();
      lucene.getLiveCommitData().forEach(entry -> committed.put(entry.getKey(), entry.getValue()));
      if (!data.equals(committed)) {
        lucene.setLiveCommitData(data.entrySet());
      }
      lucene.commit();
    } catch (IOException | IllegalStateException e) {
      throw cannotWrite(e);
    }
    checkpoint.afterCommit();
  }

  CommitMetadata metadata(List<IndexRoot> ofRoots) {
    return new CommitMetadata(IndexFormat.CURRENT, blockLayout, nextSource.get(), ofRoots);
  }

  /**
   * Returns whether the index has, or may have had, a source with this id when the update began.
   */
  boolean hasUsed(long source) throws IOException {
    Term tag = new Term(IndexSchema.TAG, IndexSchema.sourceTag(source));
    return (outdated != null && source < outdated.nextSource())
        || requireNonNull(catalogReader).docFreq(tag) > 0;
  }

  void addSegmentsOf(Directory other) throws IOException {
    try {
      lucene.addIndexes(other);
    } catch (IOException | RuntimeException e) {
      throw cannotWrite(e);
    }
  }

  void flushIdleBatches() {
    pool.flushIdle();
  }

  int indexCreatedMajor() {
    return indexCreatedMajor;
  }

  /** Writes the batches as segments, in parallel. No commit holds them yet. */
  public void flush() throws IOException {
    writers.forEach(SourceWriter::abort); // A source that was not ended still holds its batch.
    try {
      pool.flush();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  /** Passes the batches to Lucene, and then the deletions, which may apply to blocks in them. */
  private void applyPendingChanges() throws IOException {
    flush();
    try {
      List<Term> terms = new ArrayList<>();
      for (Long source; (source = deleted.poll()) != null; ) {
        terms.add(new Term(IndexSchema.TAG, IndexSchema.sourceTag(source)));
        if (terms.size() == 4096 || deleted.isEmpty()) {
          lucene.deleteDocuments(terms.toArray(new Term[0]));
          terms.clear();
        }
      }
    } catch (IOException | IllegalStateException e) {
      throw cannotWrite(e);
    }
  }

  long newSource() {
    return nextSource.getAndIncrement();
  }

  BlockLayout blockLayout() {
    return blockLayout;
  }

  long batchBytes() {
    return batchBytes;
  }

  void add(BlockBatch batch) {
    try {
      IndexWriter saving = checkpoint.luceneWriter();
      long saved = saving == null ? 0 : saving.getPendingNumDocs();
      if (lucene.getPendingNumDocs() + saved + batch.size() > blockLimit) {
        throw new IOException(
            String.format(
                Locale.ROOT,
                "an index holds at most %,d blocks, and each file, record or field takes at least one; divide the text among several indexes",
                blockLimit));
      }
      (saving == null ? lucene : saving).addIndexes(batch.asSegment(indexCreatedMajor));
    } catch (IOException | RuntimeException e) {
      IOException failure = cannotWrite(e);
      throw new UncheckedIOException(failure.getMessage(), failure);
    }
  }

  private IOException cannotWrite(Exception e) {
    return WriteFailures.explain(e, location);
  }

  /** Releases the lock, and discards whatever has not been committed. */
  @Override
  public void close() throws IOException {
    pool.awaitBackgroundJobs();
    // On an interrupted thread, Lucene gives up closing halfway.
    boolean interrupted = Thread.interrupted();
    try {
      IOUtils.close(catalogReader, checkpoint, lucene, location);
    } catch (AlreadyClosedException lockLost) {
      // An interrupt has closed the lock's file, so Lucene could not delete the files that no
      // commit holds. All is closed even so, and the next writer deletes them.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
