package dev.nearfind.search;

import dev.nearfind.store.format.Block;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a range of one document's text out of its blocks. */
final class StoredText {
  private record Range(
      String text, long codePointStart, long codePointEnd, long line, long column, boolean endsText)
      implements Excerpt {}

  private final BlockReader blocks;
  private final List<ExtentRange> extents;

  StoredText(IndexSnapshot snapshot, String document) throws IOException {
    blocks = new BlockReader(snapshot);
    extents = snapshot.extentsNamed(document);
  }

  Optional<Excerpt> read(long record, @Nullable String field, long start, long end)
      throws IOException {
    if (extents.isEmpty()) {
      return Optional.empty();
    }
    ExtentRange extent = extents.getFirst();
    long limit = ExtentRange.endOfFirstDocument(extents);
    long ordinal =
        blocks.firstWhere(
            extent, extent.extent().firstBlock(), limit, block -> block.record() >= record);
    // A record has few fields, so they are tried in turn.
    while (ordinal < limit) {
      Block first = blocks.read(extent, ordinal);
      if (first.record() != record) {
        break;
      }
      long textEnd =
          blocks.firstWhere(extent, ordinal, limit, block -> block.text() > first.text());
      if (Objects.equals(first.field(), field)) {
        long from =
            blocks.firstWhere(
                    extent, ordinal, textEnd, block -> block.position().characters() > start)
                - 1;
        return Optional.of(range(extent, from, textEnd, start, end));
      }
      ordinal = textEnd;
    }
    return Optional.empty();
  }

  private Excerpt range(ExtentRange extent, long from, long to, long start, long end)
      throws IOException {
    Block block = blocks.read(extent, from);
    int first = skip(block, block.from(), start - block.position().characters());
    TextPosition at = block.position().after(block.bytes(), block.from(), first);
    StringBuilder text = new StringBuilder();
    long reached = at.characters();
    for (long next = from + 1; ; next++) {
      int last = skip(block, first, end - reached);
      text.append(Utf8.decode(block.bytes(), first, last));
      reached += Utf8.countCharacters(block.bytes(), first, last);
      if (last < block.to() || next == to) {
        boolean endsText = last == block.to();
        return new Range(
            text.toString(), at.characters(), reached, at.line() + 1, at.column() + 1, endsText);
      }
      block = blocks.read(extent, next);
      first = block.from();
    }
  }

  /**
   * Returns the offset after a number of characters, or the end of the block if that comes first.
   */
  private static int skip(Block block, int from, long characters) {
    int at = from;
    // A character takes at least one byte, so skipping that many bytes never goes too far.
    for (long left = characters; left > 0 && at < block.to(); ) {
      int stride = (int) Math.min(left, block.to() - at);
      int next = Utf8.ceiling(block.bytes(), at + stride, block.to());
      left -= Utf8.countCharacters(block.bytes(), at, next);
      at = next;
    }
    return at;
  }
}
