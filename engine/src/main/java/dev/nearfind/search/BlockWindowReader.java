package dev.nearfind.search;

import dev.nearfind.match.window.ContextMeter;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.util.collect.IntList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Reads blocks into a window, with context from their neighbours. It belongs to one thread. */
final class BlockWindowReader {
  /**
   * A window over consecutive blocks of one text. It is valid until the next one is read.
   *
   * @param head the first of the blocks
   * @param end the ordinal after the last of them
   * @param last whether the text ends with them
   */
  record BlockWindow(Window window, Block head, long end, boolean last) {}

  /** Thrown if a reach without bound would need more than {@link WindowCutter#MAX_WHOLE_BYTES}. */
  static final class OverlongException extends IOException {
    private static final long serialVersionUID = 1;
  }

  private final WindowCutter cutter;
  private final IndexSnapshot snapshot;
  private final BlockReader blocks;
  private Utf8Buffer buffer = new Utf8Buffer();
  private final IntList blockStarts = new IntList();

  BlockWindowReader(WindowCutter cutter, IndexSnapshot snapshot) {
    this.cutter = cutter;
    this.snapshot = snapshot;
    blocks = new BlockReader(snapshot);
  }

  /**
   * Reads the blocks from ordinal {@code first} up to {@code limit} or to the end of their text.
   * With no bound on the reach, it goes on through the blocks that {@linkplain #continuesWindow
   * continue the window}.
   *
   * @param withTextBefore whether to add the context before them, if they need any
   * @return null if the first block continues another window
   */
  @Nullable BlockWindow read(ExtentRange extent, long first, long limit, boolean withTextBefore)
      throws IOException {
    try {
      Block head = blocks.read(extent, first);
      if (continuesWindow(head)) {
        return null;
      }
      blockStarts.truncate(0);
      if (withTextBefore && cutter.needsTextBefore(head.position())) {
        buffer.clear();
        readBefore(extent, first);
        return readFrom(extent, blocks.read(extent, first), first, limit);
      }
      if (head.last()
          || (first + 1 == limit && !cutter.needsTextAfter(head.bytes(), head.to(), head.to()))) {
        // Most candidates stand alone and need no context, so they are searched with no copy.
        blockStarts.add(head.from());
        blockStarts.add(head.to());
        Window window = new Window(head.bytes(), head.from(), head.from(), head.to(), head.to());
        return new BlockWindow(window, head, first + 1, head.last());
      }
      buffer.clear();
      return readFrom(extent, head, first, limit);
    } catch (OverlongException e) {
      buffer = new Utf8Buffer();
      throw e;
    } catch (IOException | RuntimeException e) {
      throw snapshot.location().explain(e);
    }
  }

  /**
   * Returns whether a block always belongs to the window of the block before it. With no bound on
   * the reach, that holds if no line starts in it. So a long line is read at most twice: in the
   * window where it starts, and as the context of the window where it ends.
   */
  private boolean continuesWindow(Block block) {
    return !cutter.isBounded()
        && cutter.needsTextBefore(block.position())
        && !cutter.endsContext(block.bytes(), block.from(), block.to() - 1);
  }

  private void readBefore(ExtentRange extent, long first) throws IOException {
    Deque<byte[]> earlier = new ArrayDeque<>();
    Block block;
    ContextMeter meter = cutter.meter();
    long bytes = 0;
    do {
      block = blocks.read(extent, first - 1 - earlier.size());
      int start = meter.takeBackwards(block.bytes(), block.from(), block.to());
      earlier.push(Arrays.copyOfRange(block.bytes(), start, block.to()));
      checkLength(bytes);
      bytes += block.to() - start;
    } while (!meter.isComplete()
        && cutter.needsTextBefore(block.position())
        && !cutter.endsContext(block.bytes(), block.from(), block.to()));
    for (byte[] text : earlier) {
      buffer.append(text, 0, text.length);
    }
  }

  private BlockWindow readFrom(ExtentRange extent, Block head, long first, long limit)
      throws IOException {
    int from = buffer.length();
    blockStarts.add(from);
    Block block = append(head);
    long next = first + 1;
    while (next < limit && !block.last()) {
      blockStarts.add(buffer.length());
      block = append(blocks.read(extent, next++));
    }
    boolean last = block.last();
    int limitOffset = buffer.length();
    while (!cutter.isBounded()
        && !last
        && cutter.needsTextAfter(buffer.bytes(), buffer.length(), buffer.length())) {
      block = blocks.read(extent, next);
      if (!continuesWindow(block)) {
        break;
      }
      last = append(block).last();
      next++;
      checkLength(buffer.length() - limitOffset);
    }
    int to = buffer.length();
    blockStarts.add(to);
    if (!last && cutter.needsTextAfter(buffer.bytes(), to, to)) {
      readAfter(extent, next);
    }
    return new BlockWindow(
        cutter.window(buffer.bytes(), 0, from, to, buffer.length()), head, next, last);
  }

  private void readAfter(ExtentRange extent, long first) throws IOException {
    ContextMeter meter = cutter.meter();
    for (long ordinal = first; ; ordinal++) {
      Block block = blocks.read(extent, ordinal);
      int end = meter.takeForwards(block.bytes(), block.from(), block.to());
      int before = buffer.length();
      buffer.append(block.bytes(), block.from(), Utf8.ceiling(block.bytes(), end, block.to()));
      if (block.last()
          || meter.isComplete()
          || cutter.endsContext(buffer.bytes(), before, buffer.length())) {
        return;
      }
    }
  }

  private static void checkLength(long bytes) throws OverlongException {
    if (bytes > WindowCutter.MAX_WHOLE_BYTES) {
      throw new OverlongException();
    }
  }

  private Block append(Block block) {
    buffer.append(block.bytes(), block.from(), block.to());
    return block;
  }

  /**
   * Returns where the n-th block of the last window starts; for the one after them, their end.
   * Blocks past the limit count as part of the last before it.
   */
  int startOfBlock(int n) {
    return blockStarts.get(n);
  }

  /** Returns the number of blocks read since this was last asked. */
  long takeCount() {
    return blocks.takeCount();
  }
}
