package dev.nearfind.write;

import dev.nearfind.store.Format;
import dev.nearfind.store.Grams;
import dev.nearfind.text.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Blocks on their way to becoming one segment, with the grams and tags of each. */
final class Batch implements Grams.Sink {
  /** About what the objects around a tag, and around a value, take. */
  private static final int TAG_OVERHEAD = 200;

  private static final int VALUE_OVERHEAD = 32;

  private final List<byte[]> blocks = new ArrayList<>();
  private final List<byte @Nullable []> extents = new ArrayList<>();
  private final List<byte @Nullable []> entries = new ArrayList<>();
  private final NavigableMap<BytesRef, IntList> tags = new TreeMap<>();

  /** For each block, its distinct grams. */
  private final List<int[]> grams = new ArrayList<>();

  /** For each gram, the stamp of the latest block that had it. */
  private final char[] seen = new char[Grams.KEYS];

  private char stamp;
  private int[] fresh = new int[0];
  private int freshCount;
  private long memory;

  /** Adds a block, whose grams are those of a range of text. */
  void add(byte[] block, byte[] text, int from, int to) {
    if (++stamp == 0) {
      Arrays.fill(seen, (char) 0);
      stamp = 1;
    }
    if (fresh.length <= 2 * (to - from)) {
      fresh = new int[4 * (to - from) + 1];
    }
    freshCount = 0;
    Grams.of(text, from, to, this);
    grams.add(Arrays.copyOf(fresh, freshCount));
    blocks.add(block);
    extents.add(null);
    entries.add(null);
    // Each gram is held twice while the batch is inverted.
    memory += block.length + 2L * Integer.BYTES * freshCount + 2 * VALUE_OVERHEAD;
  }

  @Override
  public void gram(int key, int end, int length) {
    // Whether a gram is new cannot be predicted, so it is counted without a branch.
    fresh[freshCount] = key;
    freshCount += -(seen[key] ^ stamp) >>> 31;
    seen[key] = stamp;
  }

  /** Tags the latest block. */
  void tag(BytesRef tag) {
    IntList docs = tags.get(tag);
    if (docs == null) {
      docs = new IntList();
      tags.put(tag, docs);
      memory += tag.length + TAG_OVERHEAD;
    }
    docs.add(size() - 1);
  }

  /** Makes the latest block the first of an extent. */
  void setExtent(byte[] extent) {
    extents.set(size() - 1, extent);
    memory += extent.length + VALUE_OVERHEAD;
  }

  /** Makes the latest block carry an entry. */
  void setEntry(byte[] entry) {
    entries.set(size() - 1, entry);
    memory += entry.length + VALUE_OVERHEAD;
  }

  int size() {
    return blocks.size();
  }

  long memory() {
    return memory;
  }

  /** Returns the batch as Lucene reads a segment. The batch must not change until that is done. */
  CodecReader asSegment() {
    return new BatchReader(
        size(),
        Map.of(Format.GRAM, Inversion.ofGrams(grams), Format.TAG, Inversion.ofTags(tags)),
        Map.of(
            Format.BLOCK,
            new ArrayList<byte @Nullable []>(blocks),
            Format.EXTENT,
            extents,
            Format.ENTRY,
            entries));
  }

  void clear() {
    blocks.clear();
    extents.clear();
    entries.clear();
    tags.clear();
    grams.clear();
    memory = 0;
  }
}
