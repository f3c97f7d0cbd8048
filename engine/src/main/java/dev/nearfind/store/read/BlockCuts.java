package dev.nearfind.store.read;

import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.CommitMetadata;
import dev.nearfind.store.format.Extent;
import dev.nearfind.store.format.IndexSchema;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/**
 * The searchable blocks of a segment that end within a line, and those that end within a text. A
 * block that is wrongly counted among them costs time, and never a match.
 */
record BlockCuts(FixedBitSet withinLine, FixedBitSet withinText) {
  /**
   * Finds them by the tags of the other blocks. In a segment that has no such tags, it reads each
   * block.
   */
  static BlockCuts of(IndexSegment segment, CommitMetadata metadata) throws IOException {
    FixedBitSet lineEnds = segment.taggedIncludingDeleted(IndexSchema.lineEndTag());
    FixedBitSet textEnds = segment.taggedIncludingDeleted(IndexSchema.textEndTag());
    if (lineEnds.scanIsEmpty()) {
      readEnds(segment, metadata, lineEnds, textEnds);
    }
    BlockCuts cuts = new BlockCuts(segment.searchable().clone(), segment.searchable().clone());
    cuts.withinLine.andNot(lineEnds);
    cuts.withinText.andNot(textEnds);
    return cuts;
  }

  private static void readEnds(
      IndexSegment segment, CommitMetadata metadata, FixedBitSet lineEnds, FixedBitSet textEnds)
      throws IOException {
    BinaryValueReader extents = segment.values(IndexSchema.EXTENT);
    BinaryValueReader blocks = segment.values(IndexSchema.BLOCK);
    byte[] unpacked = new byte[metadata.blockLayout().blockBytes() + Long.BYTES];
    for (int start = 0, end; start < segment.size(); start = end) {
      end = segment.endOf(start);
      if (!segment.searchable().get(start)) {
        continue;
      }
      Extent extent = metadata.format().decodeExtent(extents.of(start));
      for (int doc = start; doc < end; doc++) {
        long ordinal = extent.firstBlock() + doc - start;
        Block block =
            metadata.format().decodeBlock(blocks.of(doc), extent.source(), ordinal, unpacked);
        if (block.last()) {
          textEnds.set(doc);
        }
        if (block.last() || block.bytes()[block.to() - 1] == '\n') {
          lineEnds.set(doc);
        }
      }
    }
  }
}
