package dev.nearfind.store.read;

import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.IndexSchema;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;

/** Reads blocks by their ordinals, from whichever extent holds them. It belongs to one thread. */
public final class BlockReader {
  private final IndexSnapshot snapshot;
  private final Map<IndexSegment, BinaryValueReader> values = new HashMap<>();
  private final byte[] unpacked;
  private @Nullable ExtentRange current;
  private long count;

  /** The extents of the document that was last looked up, which a large one has many of. */
  private List<ExtentRange> extents = List.of();

  public BlockReader(IndexSnapshot snapshot) {
    this.snapshot = snapshot;
    // The room to spare lets matchers read whole words at the end of a block.
    unpacked = new byte[snapshot.metadata().blockLayout().blockBytes() + Long.BYTES];
  }

  /** Reads a block of the document that an extent belongs to, from that extent or another. */
  public Block read(ExtentRange near, long ordinal) throws IOException {
    long source = near.extent().source();
    return near.holds(source, ordinal)
        ? readIn(near, ordinal)
        : read(near.document(), source, ordinal);
  }

  /** Reads a block of a document. */
  public Block read(String document, long source, long ordinal) throws IOException {
    if (current == null || !current.holds(source, ordinal)) {
      current = findExtent(source, ordinal);
      if (current == null) {
        extents = snapshot.extentsNamed(document);
        current = findExtent(source, ordinal);
      }
      if (current == null) {
        throw new CorruptIndexException("a block is missing", document);
      }
    }
    return readIn(current, ordinal);
  }

  /**
   * Finds by binary search the first block that passes a test. All later blocks must pass it too.
   */
  public long firstWhere(ExtentRange extent, long from, long to, Predicate<Block> test)
      throws IOException {
    long low = from;
    for (long high = to; low < high; ) {
      long middle = (low + high) >>> 1;
      if (test.test(read(extent, middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private @Nullable ExtentRange findExtent(long source, long ordinal) {
    for (ExtentRange extent : extents) {
      if (extent.holds(source, ordinal)) {
        return extent;
      }
    }
    return null;
  }

  private Block readIn(ExtentRange holder, long ordinal) throws IOException {
    BinaryValueReader blocks = values.get(holder.segment());
    if (blocks == null) {
      blocks = holder.segment().values(IndexSchema.BLOCK);
      values.put(holder.segment(), blocks);
    }
    count++;
    int doc = holder.start() + (int) (ordinal - holder.extent().firstBlock());
    return snapshot
        .metadata()
        .format()
        .decodeBlock(blocks.of(doc), holder.extent().source(), ordinal, unpacked);
  }

  /** Returns the number of blocks read since this was last asked. */
  public long takeCount() {
    long taken = count;
    count = 0;
    return taken;
  }
}
