package dev.nearfind.store.read;

import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.CommitMetadata;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The sources that an interrupted update had read. They are an index of their own, in a folder
 * inside the real one, where no search looks. A checkpoint only saves work, so one that cannot be
 * used for any reason counts as absent.
 */
public final class Checkpoint implements Closeable {

  private static final String PATHS_KEY = "nearfind.paths";

  private final IndexSnapshot snapshot;
  private final SegmentInfos commit;
  private final Catalog catalog;

  /** The sources that lack some of their blocks; null until the first look-up. */
  private @Nullable Set<Long> partial;

  private long[] sources = {};
  private boolean damaged;

  private Checkpoint(IndexSnapshot snapshot) throws IOException {
    this.snapshot = snapshot;
    commit = SegmentInfos.readLatestCommit(snapshot.location().directory());
    catalog = snapshot.catalog();
  }

  /** Opens the checkpoint of an index, or returns null if it has none that can be used. */
  public static @Nullable Checkpoint open(IndexLocation index) {
    IndexLocation location = null;
    IndexSnapshot snapshot = null;
    try {
      Path folder = index.subfolder(IndexLocation.CHECKPOINT_FOLDER).orElse(null);
      if (folder != null && Files.isDirectory(folder)) {
        location = IndexLocation.existing(folder, index.environment());
        snapshot = IndexSnapshot.open(location);
        if (snapshot.metadata().format() == IndexFormat.CURRENT) {
          return new Checkpoint(snapshot);
        }
      }
    } catch (IOException unusable) {
      // Its files are read again.
    }
    IOUtils.closeWhileHandlingException(snapshot, location);
    return null;
  }

  /** Returns the commit data that names the paths which the update was to bring up to date. */
  public static Map<String, String> encodePaths(List<String> paths) {
    return Map.of(PATHS_KEY, String.join("\0", paths));
  }

  /** Returns the absolute names of the paths that the update was to bring up to date. */
  public List<String> paths() {
    return Arrays.asList(commit.getUserData().getOrDefault(PATHS_KEY, "").split("\0", -1));
  }

  public CommitMetadata metadata() {
    return snapshot.metadata();
  }

  /** Returns the major version of Lucene that its segments are for. */
  public int indexCreatedMajor() {
    return commit.getIndexCreatedVersionMajor();
  }

  /** Returns the entry of a source whose blocks are all here. */
  public @Nullable CatalogEntry find(int root, String key) {
    try {
      CatalogEntry entry = damaged ? null : catalog.find(root, key);
      return entry == null || inspect().contains(entry.source()) ? null : entry;
    } catch (IOException e) {
      damaged = true;
      return null;
    }
  }

  /** Returns the ids of all its sources, whole or not, or null if it is damaged. */
  public long @Nullable [] sources() {
    try {
      inspect();
    } catch (IOException e) {
      damaged = true;
    }
    return damaged ? null : sources.clone();
  }

  /**
   * Verifies the files, lists the sources, and returns those that have an entry but lack blocks.
   * That happens if a large source was spread over several batches, and only some were saved.
   */
  private Set<Long> inspect() throws IOException {
    if (partial != null) {
      return partial;
    }
    snapshot.verifyChecksums();
    Set<Long> found = new HashSet<>();
    LongStream.Builder all = LongStream.builder();
    for (IndexSegment segment : snapshot.segments()) {
      for (ExtentRange range : snapshot.extentsHolding(segment, segment.liveBlocks())) {
        long source = range.extent().source();
        all.add(source);
        if (range.extent().firstBlock() > 0
            && snapshot.entryOf(range) != null
            && blocksOf(source) != range.ordinalOf(range.end())) {
          found.add(source);
        }
      }
    }
    sources = all.build().toArray();
    partial = found;
    return found;
  }

  private long blocksOf(long source) throws IOException {
    long blocks = 0;
    for (IndexSegment segment : snapshot.segments()) {
      blocks += segment.tagged(IndexSchema.sourceTag(source)).size();
    }
    return blocks;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(snapshot, snapshot.location());
  }
}
