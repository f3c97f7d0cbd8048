package dev.nearfind.frontend.index;

import dev.nearfind.Environment;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.store.read.PathCanonicalizer;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.update.RootOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One document of the latest commit, as a row of blocks that a viewer can page through in both
 * directions, across all its records and fields. It belongs to one thread.
 */
public final class StoredDocument implements Closeable {
  /**
   * Consecutive text of one record or field, and where it starts there.
   *
   * @param record its number, or 0 in a plain document
   * @param start counts code points from 0
   * @param line counts from 1
   */
  public record Part(
      long record,
      @Nullable String id,
      @Nullable String field,
      long start,
      long line,
      String text) {}

  private final IndexLocation location;
  private final IndexSnapshot snapshot;
  private final BlockReader blocks;
  private final ExtentRange first;
  private final long end;

  private StoredDocument(
      IndexLocation location, IndexSnapshot snapshot, List<ExtentRange> extents) {
    this.location = location;
    this.snapshot = snapshot;
    blocks = new BlockReader(snapshot);
    first = extents.getFirst();
    end = ExtentRange.endOfFirstDocument(extents);
  }

  /** Returns nothing if the index has no text under this name. */
  public static Optional<StoredDocument> open(Path index, Environment environment, String name)
      throws IOException {
    return open(index, environment, name, /* isPath= */ false);
  }

  /**
   * As {@link #open(Path, Environment, String)}, for any path that leads to the document's file.
   */
  public static Optional<StoredDocument> openPath(Path index, Environment environment, String path)
      throws IOException {
    return open(index, environment, path, /* isPath= */ true);
  }

  private static Optional<StoredDocument> open(
      Path index, Environment environment, String name, boolean isPath) throws IOException {
    IndexLocation location = IndexLocation.existing(index, environment);
    IndexSnapshot snapshot = IndexSnapshot.openOrClose(location);
    StoredDocument document = null;
    try {
      List<ExtentRange> extents = snapshot.extentsNamed(isPath ? canonical(name, snapshot) : name);
      CatalogEntry entry = extents.isEmpty() ? null : snapshot.entryOf(extents.getLast());
      // A file that was skipped has an empty block too, which carries its entry in the catalog.
      boolean wasRead = !extents.isEmpty() && (entry == null || entry.metadata().documents() > 0);
      document = !wasRead ? null : new StoredDocument(location, snapshot, extents);
      return Optional.ofNullable(document);
    } catch (IOException | RuntimeException e) {
      throw location.explain(e);
    } finally {
      if (document == null) {
        IOUtils.closeWhileHandlingException(snapshot, location);
      }
    }
  }

  private static String canonical(String path, IndexSnapshot snapshot) throws IOException {
    DocumentName name = DocumentName.parse(path);
    PathCanonicalizer paths =
        new PathCanonicalizer(snapshot.metadata().roots(), snapshot.location().environment());
    return PathNames.of(paths.of(snapshot.location().files().getPath(name.file())))
        + name.memberSuffix();
  }

  /** Returns a number that changes whenever the document is indexed again. */
  public long version() {
    return first.extent().source();
  }

  public long blockCount() {
    return end - first.extent().firstBlock();
  }

  /**
   * Returns the number of the block that holds a place, or of one nearby if there is no such place.
   */
  public long blockAt(long record, @Nullable String field, long start) throws IOException {
    long recordStart = firstWhere(0, blockCount(), block -> block.record() >= record);
    for (long from = recordStart; from < blockCount() && read(from).record() == record; ) {
      long text = read(from).text();
      long to = firstWhere(from, blockCount(), block -> block.text() > text);
      if (Objects.equals(read(from).field(), field)) {
        return firstWhere(from, to, block -> block.position().characters() > start) - 1;
      }
      from = to;
    }
    return Math.min(recordStart, blockCount() - 1);
  }

  /** Returns the text of a range of blocks, with one part for each record or field. */
  public List<Part> parts(long from, long to) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (long next = from; next < to; ) {
      Block head = read(next);
      StringBuilder text = new StringBuilder();
      for (boolean ended = false; next < to && !ended; next++) {
        Block block = read(next);
        text.append(Utf8.decode(block.bytes(), block.from(), block.to()));
        ended = block.last();
      }
      TextPosition at = head.position();
      parts.add(
          new Part(
              head.record(),
              head.id(),
              head.field(),
              at.characters(),
              at.line() + 1,
              text.toString()));
    }
    return parts;
  }

  /** Returns the file that it was read from; nothing for a text that a program put in the index. */
  public Optional<OriginalFile> original() throws IOException {
    String file = snapshot.fileOf(first.extent());
    CatalogEntry entry = file == null ? null : snapshot.entryAt(file);
    if (file == null || entry == null) {
      return Optional.empty();
    }
    return snapshot.metadata().roots().stream()
        .filter(root -> root.id() == first.extent().root())
        .findFirst()
        .map(
            root ->
                new OriginalFile(
                    PathNames.path(location.files(), file),
                    first.extent().member(),
                    entry.metadata().stamp(),
                    RootOptions.of(root)));
  }

  private long firstWhere(long from, long to, Predicate<Block> test) throws IOException {
    long offset = first.extent().firstBlock();
    try {
      return blocks.firstWhere(first, offset + from, offset + to, test) - offset;
    } catch (IOException | RuntimeException e) {
      throw location.explain(e);
    }
  }

  private Block read(long number) throws IOException {
    try {
      return blocks.read(first, first.extent().firstBlock() + number);
    } catch (IOException | RuntimeException e) {
      throw location.explain(e);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(snapshot, location);
  }
}
