package dev.nearfind.store.write;

import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.ValueEncoder;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.Utf8Buffer;
import java.io.IOException;

/**
 * Writes the blocks of one segment of an older format again in the current one, from their stored
 * text. Each keeps its text, its source and its ordinal, so segments can be upgraded one by one and
 * in any order, and only one block with its overlap is in memory beside the batch.
 */
final class FormatUpgrade {
  private final IndexSnapshot old;
  private final BlockLayout layout;
  private final BlockReader blocks;
  private final BatchWriter batch;
  private final ValueEncoder encoder = new ValueEncoder();
  private final Utf8Buffer text = new Utf8Buffer();

  FormatUpgrade(IndexSnapshot old, BatchWriter batch) {
    this.old = old;
    this.batch = batch;
    layout = old.metadata().blockLayout();
    blocks = new BlockReader(old);
  }

  /** Copies the live blocks of a segment, but for the sources that were added since its commit. */
  void copy(IndexSegment segment) throws IOException {
    for (ExtentRange extent : old.extentsHolding(segment, segment.liveBlocks())) {
      if (extent.extent().source() < old.metadata().nextSource()) {
        for (int doc = extent.start(); doc < extent.end(); doc++) {
          copyBlock(extent, extent.ordinalOf(doc));
        }
        CatalogEntry entry = old.entryOf(extent);
        if (entry != null) {
          batch.endSource(entry);
        }
      }
    }
  }

  private void copyBlock(ExtentRange extent, long ordinal) throws IOException {
    Block block = blocks.read(extent, ordinal);
    byte[] value = block.encode(encoder, extent.extent().source(), ordinal);
    text.clear();
    text.append(block.bytes(), block.from(), block.to());
    int end = text.length();
    int overlapEnd = end;
    Block after = block;
    for (long next = ordinal + 1; overlapEnd == text.length() && !after.last(); next++) {
      after = blocks.read(extent, next);
      text.append(after.bytes(), after.from(), after.to());
      overlapEnd = layout.overlapEnd(text.bytes(), end, text.length());
    }
    batch.add(
        new EncodedBlock(
            extent.extent(), ordinal, block.last(), value, text.bytes(), 0, end, overlapEnd));
  }
}
