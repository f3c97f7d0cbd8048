package dev.nearfind.search;

import dev.nearfind.store.Block;
import dev.nearfind.store.BlockReader;
import dev.nearfind.store.Run;
import dev.nearfind.store.Snapshot;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a range of one document's text out of its blocks. */
final class StoredText {
  private final BlockReader blocks;
  private final List<Run> runs;

  StoredText(Snapshot snapshot, String document) throws IOException {
    blocks = new BlockReader(snapshot);
    runs = snapshot.runsNamed(document);
  }

  Optional<String> read(long record, @Nullable String field, long start, long end)
      throws IOException {
    if (runs.isEmpty()) {
      return Optional.empty();
    }
    Run run = runs.getFirst();
    long limit = run.ordinalOf(run.end());
    for (Run later : runs) {
      boolean continues =
          later.extent().source() == run.extent().source() && later.extent().firstBlock() == limit;
      limit = continues ? later.ordinalOf(later.end()) : limit;
    }
    long ordinal =
        firstWhere(run, run.extent().firstBlock(), limit, block -> block.record() >= record);
    // A record has few fields, so they are tried in turn.
    while (ordinal < limit) {
      Block first = blocks.read(run, ordinal);
      if (first.record() != record) {
        break;
      }
      long textEnd = firstWhere(run, ordinal, limit, block -> block.text() > first.text());
      if (Objects.equals(first.field(), field)) {
        long from =
            firstWhere(run, ordinal, textEnd, block -> block.position().chars() > start) - 1;
        return Optional.of(range(run, from, textEnd, start, end));
      }
      ordinal = textEnd;
    }
    return Optional.empty();
  }

  /** Bisects for the first block that passes a test which all later ones pass too. */
  private long firstWhere(Run run, long from, long to, Predicate<Block> test) throws IOException {
    long low = from;
    for (long high = to; low < high; ) {
      long middle = (low + high) >>> 1;
      if (test.test(blocks.read(run, middle))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private String range(Run run, long from, long to, long start, long end) throws IOException {
    StringBuilder out = new StringBuilder();
    for (long ordinal = from; ordinal < to; ordinal++) {
      Block block = blocks.read(run, ordinal);
      long base = block.position().chars();
      if (base >= end) {
        break;
      }
      String text = Utf8.decode(block.bytes(), block.from(), block.to());
      out.append(text, edge(text, start - base), edge(text, end - base));
    }
    return out.toString();
  }

  private static int edge(String text, long wanted) {
    int at = Math.clamp(wanted, 0, text.length());
    return at > 0
            && at < text.length()
            && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at))
        ? at - 1
        : at;
  }
}
