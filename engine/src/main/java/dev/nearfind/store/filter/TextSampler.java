package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.seed.TextStatistics;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.unicode.FoldedText;
import dev.nearfind.text.unicode.LooseText;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;

/** Takes the {@link TextStatistics} of an index from blocks that are spread evenly over it. */
final class TextSampler {
  /** More blocks than this change the cuts of a list of names very little. */
  static final int MAX_BLOCKS = 384;

  /** Many short runs show more kinds of text than a few whole blocks. */
  private static final int BYTES_PER_BLOCK = 1536;

  private TextSampler() {}

  static TextStatistics sample(IndexSnapshot snapshot, Targets targets, long step)
      throws IOException {
    Utf8Buffer sample = new Utf8Buffer();
    FoldedText folded = new FoldedText(targets.folding());
    LooseText loose = new LooseText();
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
            if (targets.isLoose()) {
              loose.reduce(block.bytes(), block.from(), end);
              sample.append(loose.bytes(), 0, loose.length());
            } else {
              folded.fold(block.bytes(), block.from(), end);
              sample.append(folded.bytes(), 0, folded.length());
            }
          }
        }
      }
    }
    return new TextStatistics(sample.bytes(), sample.length());
  }
}
