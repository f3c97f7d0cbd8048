package dev.nearfind.store.write;

import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Buffers the blocks that will become one segment, with the grams, words and tags of each. */
final class BlockBatch {
  /** The estimated bytes of the objects that hold a tag, and below, of those that hold a value. */
  private static final int TAG_OVERHEAD_BYTES = 200;

  private static final int VALUE_OVERHEAD_BYTES = 32;

  private static final int PAGE_BYTES = 256 << 10;

  private final List<@Nullable BytesRef> blocks = new ArrayList<>();
  private final List<@Nullable BytesRef> extents = new ArrayList<>();
  private final List<@Nullable BytesRef> entries = new ArrayList<>();
  private final Map<BytesRef, IntList> tags = new HashMap<>();

  private final GramPostings grams = new GramPostings();
  private final WordPostings words = new WordPostings();

  /**
   * Blocks are copied into pages that each batch reuses, so the garbage collector need not move
   * them.
   */
  private final List<byte[]> pages = new ArrayList<>();

  private int page = -1;
  private int pageUsed = PAGE_BYTES;
  private long memory;

  /** Adds a block, whose grams and words are those of a range of text. */
  void add(byte[] block, byte[] text, int from, int to) {
    grams.addBlock(text, from, to);
    words.addBlock(text, from, to);
    memory += block.length + 2 * VALUE_OVERHEAD_BYTES;
    blocks.add(block.length > PAGE_BYTES / 8 ? new BytesRef(block) : copyToPage(block));
    extents.add(null);
    entries.add(null);
  }

  private BytesRef copyToPage(byte[] block) {
    if (block.length > PAGE_BYTES - pageUsed) {
      pageUsed = 0;
      if (++page == pages.size()) {
        pages.add(new byte[PAGE_BYTES]);
      }
    }
    System.arraycopy(block, 0, pages.get(page), pageUsed, block.length);
    pageUsed += block.length;
    return new BytesRef(pages.get(page), pageUsed - block.length, block.length);
  }

  /** Tags the latest block. */
  void tag(BytesRef tag) {
    IntList docs = tags.get(tag);
    if (docs == null) {
      docs = new IntList();
      tags.put(tag, docs);
      memory += tag.length + TAG_OVERHEAD_BYTES;
    }
    docs.add(size() - 1);
  }

  /** Makes the latest block the first of an extent. */
  void setExtent(byte[] extent) {
    extents.set(size() - 1, new BytesRef(extent));
    memory += extent.length + VALUE_OVERHEAD_BYTES;
  }

  /** Makes the latest block carry an entry. */
  void setEntry(byte[] entry) {
    entries.set(size() - 1, new BytesRef(entry));
    memory += entry.length + VALUE_OVERHEAD_BYTES;
  }

  int size() {
    return blocks.size();
  }

  long memory() {
    return memory + grams.memory() + words.memory();
  }

  /** Returns the batch as Lucene reads a segment. The batch must not change until that is done. */
  CodecReader asSegment(int indexCreatedMajor) {
    return new BatchSegmentReader(
        indexCreatedMajor,
        size(),
        Map.of(
            IndexSchema.GRAM,
            grams.invert(),
            IndexSchema.WORD,
            words.invert(),
            IndexSchema.TAG,
            InvertedField.ofTags(tags, size())),
        Map.of(IndexSchema.BLOCK, blocks, IndexSchema.EXTENT, extents, IndexSchema.ENTRY, entries));
  }

  void clear() {
    blocks.clear();
    extents.clear();
    entries.clear();
    tags.clear();
    grams.clear();
    words.clear();
    page = -1;
    pageUsed = PAGE_BYTES;
    memory = 0;
  }
}
