package dev.nearfind.store;

import dev.nearfind.format.Block;
import dev.nearfind.format.IndexSchema;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.CorruptIndexException;
import org.jspecify.annotations.Nullable;

/** Reads blocks by their ordinals, from whichever extent holds them. It belongs to one thread. */
public final class BlockReader {
  private final IndexSnapshot snapshot;
  private final Map<IndexSegment, BinaryValueReader> values = new HashMap<>();
  private @Nullable ExtentRange current;
  private long count;

  public BlockReader(IndexSnapshot snapshot) {
    this.snapshot = snapshot;
  }

  /** Reads a block of the source of a run, in that run or beyond it. */
  public Block read(ExtentRange near, long ordinal) throws IOException {
    long source = near.extent().source();
    return near.holds(source, ordinal)
        ? readIn(near, ordinal)
        : read(near.document(), source, ordinal);
  }

  /** Reads a block of a document. */
  public Block read(String document, long source, long ordinal) throws IOException {
    if (current == null || !current.holds(source, ordinal)) {
      current =
          snapshot.extentsNamed(document).stream()
              .filter(named -> named.holds(source, ordinal))
              .findFirst()
              .orElseThrow(() -> new CorruptIndexException("a block is missing", document));
    }
    return readIn(current, ordinal);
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
        .decodeBlock(blocks.of(doc), holder.extent().source(), ordinal);
  }

  /** Returns the number of blocks read since this was last asked. */
  public long takeCount() {
    long taken = count;
    count = 0;
    return taken;
  }
}
