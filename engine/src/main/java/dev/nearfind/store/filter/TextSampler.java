package dev.nearfind.store.filter;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.form.ComparedText;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.window.Window;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** Takes the {@link TextStatistics} of an index from blocks that are spread evenly over it. */
final class TextSampler {
  /** More blocks than this change the cuts of a list of names very little. */
  static final int MAX_BLOCKS = 384;

  /** Many short runs show more kinds of text than a few whole blocks. */
  private static final int BYTES_PER_BLOCK = 1536;

  private TextSampler() {}

  static TextStatistics sample(IndexSnapshot snapshot, TextForm form, long step)
      throws IOException {
    Utf8Buffer sample = new Utf8Buffer();
    ComparedText converter = form.newConverter(form.foldable(null), /* vectors= */ false);
    BlockReader reader = new BlockReader(snapshot);
    long next = step / 2;
    for (IndexSegment segment : snapshot.segments()) {
      FixedBitSet chosen = new FixedBitSet(segment.size());
      for (; next < segment.size(); next += step) {
        chosen.set((int) next);
      }
      next -= segment.size();
      chosen.and(segment.searchable());
      for (ExtentRange extent : snapshot.extentsHolding(segment, chosen)) {
        for (int doc = extent.start(); doc < extent.end(); doc++) {
          if (chosen.get(doc)) {
            Block block = reader.read(extent, extent.ordinalOf(doc));
            int end = Math.min(block.to(), block.from() + BYTES_PER_BLOCK);
            end = Utf8.ceiling(block.bytes(), end, block.to());
            Window part =
                converter.convert(new Window(block.bytes(), block.from(), block.from(), end, end));
            sample.append(part.text(), part.start(), part.end());
          }
        }
      }
    }
    return new TextStatistics(sample.bytes(), sample.length());
  }
}
