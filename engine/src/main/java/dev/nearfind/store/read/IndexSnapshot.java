package dev.nearfind.store.read;

import static java.util.Objects.requireNonNull;
import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.CommitMetadata;
import dev.nearfind.store.format.Extent;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.StandardDirectoryReader;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** A read-only, reference-counted view of one commit of an index. Thread-safe. */
public final class IndexSnapshot implements Closeable {
  private final IndexLocation location;
  private final DirectoryReader reader;
  private final CommitMetadata metadata;
  private final PathNames names;
  private final List<IndexSegment> segments = new ArrayList<>();
  private final Map<Integer, IndexRoot> roots = new HashMap<>();
  private final Map<Integer, byte[]> rootPaths = new HashMap<>();

  private IndexSnapshot(IndexLocation location, DirectoryReader reader, CommitMetadata metadata) {
    this.location = location;
    this.reader = reader;
    this.metadata = metadata;
    names = new PathNames(location.files(), location.environment());
    for (LeafReaderContext leaf : reader.leaves()) {
      segments.add(new IndexSegment(leaf.reader(), metadata));
    }
    for (IndexRoot root : metadata.roots()) {
      roots.put(root.id(), root);
      rootPaths.put(root.id(), Utf8.encode(root.path()));
    }
  }

  /** Opens the latest commit. */
  public static IndexSnapshot open(IndexLocation location) throws IOException {
    if (location.hasNoCommit()) {
      throw location.noCommitException();
    }
    try {
      return of(location, DirectoryReader.open(location.directory()));
    } catch (IOException | RuntimeException | InternalError e) {
      throw location.explain(e);
    }
  }

  /** Opens the latest commit, and closes the location if that fails. */
  public static IndexSnapshot openOrClose(IndexLocation location) throws IOException {
    try {
      return open(location);
    } catch (IOException e) {
      IOUtils.closeWhileHandlingException(location);
      throw e;
    }
  }

  private static IndexSnapshot of(IndexLocation location, DirectoryReader reader)
      throws IOException {
    try {
      return new IndexSnapshot(
          location,
          reader,
          IndexFormat.readCommit(reader.getIndexCommit().getUserData(), location));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader);
      throw e;
    }
  }

  /**
   * Views what a writer holds so far as an index with these settings, and takes over the reader.
   */
  public static IndexSnapshot ofUncommitted(
      IndexLocation location, DirectoryReader reader, CommitMetadata metadata) {
    return new IndexSnapshot(location, reader, metadata);
  }

  /** Opens the latest commit, or returns null if that is this one. */
  public @Nullable IndexSnapshot newer() throws IOException {
    try {
      SegmentInfos latest = SegmentInfos.readLatestCommit(location.directory());
      if (Arrays.equals(latest.getId(), commit().getId())) {
        return null;
      }
      // Segments are not reused: the index may have been rebuilt, with the same file names.
      return open(location);
    } catch (IOException | RuntimeException | InternalError e) {
      throw location.hasNoCommit() ? location.noCommitException() : location.explain(e);
    }
  }

  private SegmentInfos commit() {
    return ((StandardDirectoryReader) reader).getSegmentInfos();
  }

  public IndexLocation location() {
    return location;
  }

  public CommitMetadata metadata() {
    return metadata;
  }

  public PathNames names() {
    return names;
  }

  public List<IndexSegment> segments() {
    return segments;
  }

  public Catalog catalog() {
    return new Catalog(reader, metadata.format(), location);
  }

  /** Returns the extents of a segment that hold any of some blocks, in the order of the segment. */
  public List<ExtentRange> extentsHolding(IndexSegment segment, FixedBitSet blocks)
      throws IOException {
    List<ExtentRange> ranges = new ArrayList<>();
    BinaryValueReader extents = segment.values(IndexSchema.EXTENT);
    for (int doc = 0; doc < segment.size() && (doc = blocks.nextSetBit(doc)) != NO_MORE_DOCS; ) {
      ranges.add(readExtent(segment, extents, segment.extentStartOf(doc)));
      doc = ranges.getLast().end();
    }
    return ranges;
  }

  /** Returns the extents of the documents with a name, in order. */
  public List<ExtentRange> extentsNamed(String document) throws IOException {
    List<BytesRef> tags = new ArrayList<>();
    tags.add(IndexSchema.nameTag(IndexSchema.NO_ROOT, Utf8.encode(document)));
    for (String absolute : List.of(document, names.below(document))) {
      for (IndexRoot root : metadata.roots()) {
        if (mayHold(root, absolute)) {
          tags.add(
              IndexSchema.nameTag(
                  root.id(), Utf8.encode(absolute.substring(root.path().length()))));
        }
      }
    }
    List<ExtentRange> ranges = new ArrayList<>();
    for (IndexSegment segment : segments) {
      for (BytesRef tag : tags) {
        for (int start : segment.tagged(tag).toArray()) {
          ranges.add(readExtent(segment, segment.values(IndexSchema.EXTENT), start));
        }
      }
    }
    Collections.sort(ranges);
    return ranges;
  }

  /** Returns whether a name lies within a root, which may be a folder or an archive. */
  private static boolean mayHold(IndexRoot root, String absolute) {
    return DocumentName.ofFile(absolute).isWithin(root.path());
  }

  private ExtentRange readExtent(IndexSegment segment, BinaryValueReader extents, int start)
      throws IOException {
    Extent extent = metadata.format().decodeExtent(extents.of(start));
    byte[] name =
        extent.root() == IndexSchema.NO_ROOT
            ? extent.name()
            : names.shown(requireNonNull(rootPaths.get(extent.root())), extent.name());
    return new ExtentRange(segment, start, segment.endOf(start), extent, name);
  }

  /** Returns the absolute name of the file that an extent was read from; null if it has an id. */
  public @Nullable String fileOf(Extent extent) {
    IndexRoot root = roots.get(extent.root());
    return root == null ? null : root.path() + Utf8.decode(extent.name(), 0, extent.fileBytes());
  }

  /** Returns the catalog entry that an extent carries, which it does if it ends its source. */
  public @Nullable CatalogEntry entryOf(ExtentRange extent) throws IOException {
    BytesRef value = extent.segment().values(IndexSchema.ENTRY).find(extent.end() - 1);
    return value == null ? null : metadata.format().decodeEntry(value);
  }

  /** Returns the catalog entry of the file or the unopened folder with an absolute name, if any. */
  public @Nullable CatalogEntry entryAt(String absolute) throws IOException {
    Catalog catalog = catalog();
    for (IndexRoot root : metadata.roots()) {
      if (PathNames.isWithin(absolute, root.path())) {
        String name = absolute.substring(Math.min(root.path().length() + 1, absolute.length()));
        for (String key : List.of(name, name + "/", DocumentName.memberPrefix(name))) {
          CatalogEntry entry = catalog.find(root.id(), key);
          if (entry != null) {
            return entry;
          }
        }
      }
    }
    return null;
  }

  /** Returns whether the catalog lists anything at or below an absolute name. */
  public boolean covers(String absolute) throws IOException {
    for (IndexRoot root : metadata.roots()) {
      if (PathNames.isWithin(root.path(), absolute)
          || (mayHold(root, absolute)
              && catalog().holdsAnythingAt(root.id(), absolute.substring(root.path().length())))) {
        return true;
      }
    }
    return false;
  }

  /** Reads every byte of the commit's files and checks it against their checksums. */
  public void verifyChecksums() throws IOException {
    try {
      for (String file : reader.getIndexCommit().getFileNames()) {
        try (IndexInput in = location.directory().openInput(file, IOContext.READONCE)) {
          CodecUtil.checksumEntireFile(in);
        }
      }
    } catch (NoSuchFileException e) {

      try (IndexSnapshot newer = openReplacement(e)) {
        newer.verifyChecksums();
      }
    } catch (IOException | RuntimeException | InternalError e) {
      throw location.explain(e);
    }
  }

  /** Returns the size of the commit's files. */
  public long bytes() throws IOException {
    long bytes = 0;
    for (SegmentCommitInfo segment : commit()) {
      try {
        bytes += segment.sizeInBytes();
      } catch (NoSuchFileException e) {
        try (IndexSnapshot newer = openReplacement(e)) {
          return newer.bytes();
        }
      }
    }
    return bytes;
  }

  /**
   * Opens the commit that replaced this one and deleted its files. If there is none, the missing
   * file is damage.
   */
  private IndexSnapshot openReplacement(NoSuchFileException missing) throws IOException {
    IndexSnapshot newer = newer();
    if (newer == null) {
      throw location.explain(missing);
    }
    return newer;
  }

  /** Adds a reference, which {@link #close} releases. */
  public IndexSnapshot acquire() {
    reader.incRef();
    return this;
  }

  @Override
  public void close() throws IOException {
    reader.decRef();
  }
}
