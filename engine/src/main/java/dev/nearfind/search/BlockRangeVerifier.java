package dev.nearfind.search;

import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.select.Selection;
import dev.nearfind.search.BlockWindowReader.BlockWindow;
import dev.nearfind.store.filter.IndexPlan;
import dev.nearfind.store.filter.SegmentCandidates;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.Extent;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads ranges of candidate blocks, and searches each for the targets that may match there. It
 * belongs to one thread at a time.
 */
final class BlockRangeVerifier {
  /** For a longer window, reading the block before it costs less than a second try might. */
  private static final int MAX_BLOCKS_TRIED_ALONE = 4;

  /** With a longer reach, too many seeds are near the start of a block. */
  private static final int MAX_REACH_TRIED_ALONE = 256;

  private final CompiledQuery query;
  private final IndexPlan plan;
  private final IndexSnapshot snapshot;
  private final SearchContext context;
  private final BlockWindowReader reader;
  private final StoredLookback.Shared lookbacks;

  /** Null unless the query judges whole documents. */
  private final @Nullable StoredLayouts layouts;

  private @Nullable TextOrigin latest;

  BlockRangeVerifier(
      CompiledQuery query,
      IndexPlan plan,
      IndexSnapshot snapshot,
      SearchContext context,
      StoredLookback.Shared lookbacks) {
    this.lookbacks = lookbacks;
    this.query = query;
    this.plan = plan;
    this.snapshot = snapshot;
    this.context = context;
    reader = new BlockWindowReader(query.cutter(), snapshot);
    layouts =
        Selection.needsWholeDocuments(query.targets().query()) ? new StoredLayouts(snapshot) : null;
  }

  /** Returns the passages of some ranges that have matches. */
  List<Passage> verify(List<CandidateBlocks.Range> ranges) throws IOException {
    List<Passage> passages = new ArrayList<>();
    WindowVerifier verifier = query.borrow();
    for (CandidateBlocks.Range range : ranges) {
      for (int doc = range.first(); doc < range.end(); ) {
        try {
          doc += verifyWindow(verifier, range, doc, passages);
        } catch (BlockWindowReader.OverlongException e) {
          context.skipOverlong(range.extent().document());
          doc++;
        }
      }
    }
    query.giveBack(verifier, context);
    context.read(reader.takeCount());
    return passages;
  }

  /**
   * Verifies the window that starts with a block of a range, and returns how many blocks it had.
   */
  private int verifyWindow(
      WindowVerifier verifier, CandidateBlocks.Range range, int doc, List<Passage> passages)
      throws IOException {
    ExtentRange extent = range.extent();
    long first = extent.ordinalOf(doc);
    BlockWindow read = readAndSeek(verifier, range, doc);
    if (read == null) {
      return 1; // The block in which its line starts is a candidate too, and that window has it.
    }
    SpanList spans = StoredLookback.finish(verifier, extent, first, read, lookbacks).spans();
    if (spans.size() > 0) {
      TextOrigin origin = originOf(extent, read.head());
      Passage passage =
          Passage.of(origin, read.head().position(), read.window(), spans, read.last());
      passages.add(passage.inBlocks(first, read.end()));
    }
    return (int) (read.end() - first);
  }

  /**
   * Reads a window from a block of a range on, and seeks the seeds in it. The text before a window
   * matters only if a seed lies near its start, so a short window is first tried without that.
   */
  private @Nullable BlockWindow readAndSeek(
      WindowVerifier verifier, CandidateBlocks.Range range, int doc) throws IOException {
    WindowCutter cutter = query.cutter();
    if (range.end() - doc > MAX_BLOCKS_TRIED_ALONE || cutter.reach() > MAX_REACH_TRIED_ALONE) {
      return readAndSeek(verifier, range, doc, /* withTextBefore= */ true);
    }
    BlockWindow read = readAndSeek(verifier, range, doc, /* withTextBefore= */ false);
    return read != null
            && cutter.needsTextBefore(read.head().position())
            && verifier.needsTextBefore()
        ? readAndSeek(verifier, range, doc, /* withTextBefore= */ true)
        : read;
  }

  private @Nullable BlockWindow readAndSeek(
      WindowVerifier verifier, CandidateBlocks.Range range, int doc, boolean withTextBefore)
      throws IOException {
    ExtentRange extent = range.extent();
    long first = extent.ordinalOf(doc);
    BlockWindow read = reader.read(extent, first, extent.ordinalOf(range.end()), withTextBefore);
    if (read == null) {
      return null;
    }
    verifier.begin(read.window(), context);
    if (range.shared()) {
      verifier.seek(plan.sharedPlan());
    }
    seekPairs(
        verifier, range.candidates(), doc, Math.min(range.end(), doc + (int) (read.end() - first)));
    return read;
  }

  /** Seeks the targets that have blocks of their own among those of the window. */
  private void seekPairs(
      WindowVerifier verifier, SegmentCandidates candidates, int first, int end) {
    long[] pairs = candidates.pairs();
    for (int i = candidates.firstPair(first); i < pairs.length && pairs[i] >>> 32 < end; i++) {
      int block = (int) (pairs[i] >>> 32) - first;
      int target = (int) pairs[i];
      verifier.seek(
          target, plan.ownPlan(target), reader.startOfBlock(block), reader.startOfBlock(block + 1));
    }
  }

  private TextOrigin originOf(ExtentRange range, Block block) {
    Extent extent = range.extent();
    TextOrigin known = latest;
    if (known != null && known.source() == extent.source() && known.text() == block.text()) {
      return known;
    }
    String file = snapshot.fileOf(extent);
    TextOrigin.FileStamp stamp =
        file == null ? null : new TextOrigin.FileStamp(file, extent.size(), extent.modifiedNanos());
    latest =
        new TextOrigin(
            range.document(),
            extent.source(),
            block.text(),
            block.record(),
            block.id(),
            block.field(),
            stamp);
    latest = layouts == null ? latest : latest.partOf(layouts.wholeOf(latest));
    return latest;
  }
}
