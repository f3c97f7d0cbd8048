package dev.nearfind.search;

import dev.nearfind.format.Block;
import dev.nearfind.format.Extent;
import dev.nearfind.passage.Passage;
import dev.nearfind.passage.TextOrigin;
import dev.nearfind.store.BlockReader;
import dev.nearfind.store.ExtentRange;
import dev.nearfind.store.IndexSnapshot;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.verify.CompiledQuery;
import dev.nearfind.verify.PlateauLookback;
import dev.nearfind.verify.SearchContext;
import dev.nearfind.verify.Window;
import dev.nearfind.verify.WindowResult;
import dev.nearfind.verify.WindowVerifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads candidate blocks into windows, with context from their neighbours, and verifies them. */
final class BlockRangeVerifier {
  private final CompiledQuery plan;
  private final IndexSnapshot snapshot;
  private final SearchContext context;
  private final BlockReader blocks;
  private final Utf8Buffer buffer = new Utf8Buffer();
  private @Nullable TextOrigin latest;

  /** A window over consecutive blocks of one text, the first of which is {@code head}. */
  private record Loaded(Window window, Block head, long end, boolean last) {}

  BlockRangeVerifier(CompiledQuery plan, IndexSnapshot snapshot, SearchContext context) {
    this.plan = plan;
    this.snapshot = snapshot;
    this.context = context;
    blocks = new BlockReader(snapshot);
  }

  /** Returns the passages of some ranges that have matches. */
  List<Passage> verify(List<CandidateBlocks.Range> ranges) throws IOException {
    List<Passage> passages = new ArrayList<>();
    WindowVerifier verifier = plan.borrow();
    for (CandidateBlocks.Range range : ranges) {
      ExtentRange run = range.run();
      for (long first = range.first(); first < range.end(); ) {
        Loaded loaded = load(run, first, range.end());
        WindowResult result =
            verifier.verify(loaded.window, new StoredLookback(run, first, loaded.head), context);
        if (result.spans().size() > 0) {
          TextOrigin origin = originOf(run, loaded.head);
          Passage passage =
              Passage.of(
                  origin, loaded.head.position(), loaded.window, result.spans(), loaded.last);
          passages.add(passage.inBlocks(first, loaded.end));
        }
        first = loaded.end;
      }
    }
    plan.giveBack(verifier, context);
    context.read(blocks.takeCount());
    return passages;
  }

  private TextOrigin originOf(ExtentRange run, Block block) {
    Extent extent = run.extent();
    TextOrigin known = latest;
    if (known != null && known.source() == extent.source() && known.text() == block.text()) {
      return known;
    }
    String file = snapshot.fileOf(extent);
    TextOrigin.FileStamp stamp =
        file == null ? null : new TextOrigin.FileStamp(file, extent.size(), extent.modifiedNanos());
    latest =
        new TextOrigin(
            run.document(),
            extent.source(),
            block.text(),
            block.record(),
            block.id(),
            block.field(),
            stamp);
    return latest;
  }

  /** Loads the blocks from {@code first} up to {@code limit} or to the end of their text. */
  private Loaded load(ExtentRange run, long first, long limit) throws IOException {
    try {
      buffer.clear();
      Block head = blocks.read(run, first);
      boolean endsLine =
          head.last() || (plan.staysWithinLines() && head.bytes()[head.to() - 1] == '\n');
      if (first + 1 == limit && endsLine && !needsTextBefore(head)) {
        // Most candidates stand alone and need no context, so they are searched where they are.
        return new Loaded(
            new Window(head.bytes(), head.from(), head.from(), head.to(), head.to()),
            head,
            limit,
            head.last());
      }
      if (needsTextBefore(head)) {
        loadBefore(run, first);
        head = blocks.read(run, first);
      }
      int from = buffer.length();
      Block block = append(head);
      long next = first + 1;
      while (next < limit && !block.last()) {
        block = append(blocks.read(run, next++));
      }
      int to = buffer.length();
      boolean last = block.last();
      for (long after = next;
          !block.last() && buffer.length() - to < plan.reach() && !lineEndsFrom(to - 1); ) {
        block = append(blocks.read(run, after++));
      }
      return new Loaded(
          plan.window(buffer.bytes(), 0, from, to, buffer.length()), head, next, last);
    } catch (IOException | RuntimeException e) {
      throw snapshot.location().explain(e);
    }
  }

  private boolean needsTextBefore(Block block) {
    return (plan.staysWithinLines() ? block.position().column() : block.position().bytes()) > 0;
  }

  private boolean lineEndsFrom(int at) {
    return plan.staysWithinLines()
        && LineBreaks.firstBreak(buffer.bytes(), at, buffer.length()) >= 0;
  }

  private void loadBefore(ExtentRange run, long first) throws IOException {
    Deque<byte[]> earlier = new ArrayDeque<>();
    Block block;
    int wanted = plan.reach();
    do {
      block = blocks.read(run, first - 1 - earlier.size());
      earlier.push(
          Arrays.copyOfRange(
              block.bytes(), Math.max(block.from(), block.to() - wanted), block.to()));
      wanted -= earlier.element().length;
    } while (wanted > 0 && needsTextBefore(block));
    for (byte[] text : earlier) {
      buffer.append(text, 0, text.length);
    }
  }

  private Block append(Block block) {
    buffer.append(block.bytes(), block.from(), block.to());
    return block;
  }

  /** Verifies the blocks before a window, one by one, as far back as a run of equal errors goes. */
  private final class StoredLookback implements PlateauLookback {
    private final ExtentRange run;
    private final Set<Integer> risen = new HashSet<>();
    private long reached;
    private boolean atStart;

    /** The targets whose runs span all the blocks that were looked at; null before the first. */
    private @Nullable Set<Integer> unbroken;

    StoredLookback(ExtentRange run, long first, Block head) {
      this.run = run;
      reached = first;
      atStart = head.position().bytes() == 0;
    }

    @Override
    public boolean rose(int target) {
      BlockRangeVerifier earlier = null;
      while (!atStart && (unbroken == null || unbroken.contains(target))) {
        earlier = earlier != null ? earlier : new BlockRangeVerifier(plan, snapshot, context);
        try {
          stepBack(earlier.load(run, --reached, reached + 1));
        } catch (IOException e) {
          throw new UncheckedIOException(e.getMessage(), e);
        }
      }
      return risen.contains(target);
    }

    private void stepBack(Loaded loaded) {
      WindowResult result = plan.verify(loaded.window, PlateauLookback.NOTHING_BEFORE, context);
      if (unbroken != null) {
        result.risen().retainAll(unbroken);
        result.unbroken().retainAll(unbroken);
      }
      risen.addAll(result.risen());
      unbroken = result.unbroken();
      atStart = loaded.head.position().bytes() == 0;
    }
  }
}
