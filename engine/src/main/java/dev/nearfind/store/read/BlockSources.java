package dev.nearfind.store.read;

import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.util.collect.LongIntHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells which source each block of a segment belongs to. A source is a file with all that it
 * contains. It belongs to one thread.
 */
public final class BlockSources {
  private final IndexSegment segment;
  private final IndexSnapshot snapshot;

  /** For the first block of each extent that has been read, its index in {@link #sources}. */
  private final LongIntHashMap known = new LongIntHashMap();

  private final List<Long> sources = new ArrayList<>();
  private final BinaryValueReader extents;

  public BlockSources(IndexSnapshot snapshot, IndexSegment segment) {
    this.snapshot = snapshot;
    this.segment = segment;
    extents = segment.values(IndexSchema.EXTENT);
  }

  public Long of(int block) throws IOException {
    int start = segment.extentStartOf(block);
    int index = known.get(start);
    if (index < 0) {
      index = sources.size();
      known.put(start, index);
      sources.add(snapshot.metadata().format().decodeExtent(extents.of(start)).source());
    }
    return sources.get(index);
  }
}
