package dev.nearfind.search;

import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.passage.WholeDocument;
import dev.nearfind.result.passage.WholeDocument.Layout;
import dev.nearfind.store.format.Block;
import dev.nearfind.store.read.BlockReader;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.RecordKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the layouts of documents from their first and last blocks. It belongs to one thread. */
final class StoredLayouts implements WholeDocument.Layouts {
  private final IndexSnapshot snapshot;
  private final BlockReader blocks;

  /** The layouts of the latest document and of those that hold it. */
  private final Map<String, Optional<Layout>> known = new HashMap<>();

  private String latestDocument = "";
  private long source = -1;

  StoredLayouts(IndexSnapshot snapshot) {
    this.snapshot = snapshot;
    blocks = new BlockReader(snapshot);
  }

  /** Returns the whole document that a text is part of. */
  WholeDocument wholeOf(TextOrigin text) {
    if (text.source() != source) {
      known.clear();
    } else if (!text.document().equals(latestDocument)) {
      known.keySet().retainAll(DocumentName.containersOf(text.document()));
    }
    source = text.source();
    latestDocument = text.document();
    return WholeDocument.of(text.document(), text.record(), text.field(), this);
  }

  @Override
  public @Nullable Layout of(String document) {
    return known.computeIfAbsent(document, this::read).orElse(null);
  }

  private Optional<Layout> read(String document) {
    try {
      List<ExtentRange> extents = new ArrayList<>(snapshot.extentsNamed(document));
      extents.removeIf(extent -> extent.extent().source() != source);
      return extents.isEmpty() ? Optional.empty() : layoutOf(document, extents);
    } catch (IOException | RuntimeException e) {
      IOException explained = snapshot.location().explain(e);
      throw new UncheckedIOException(explained.getMessage(), explained);
    }
  }

  private Optional<Layout> layoutOf(String document, List<ExtentRange> extents) throws IOException {
    ExtentRange first = extents.getFirst();
    long last = extents.getLast().ordinalOf(extents.getLast().end()) - 1;
    long lastRecord = blocks.read(first, last).record();
    boolean hasText = false;
    for (long ordinal = first.extent().firstBlock(); ordinal <= last; ordinal++) {
      Block block = blocks.read(first, ordinal);
      hasText |= block.field() == null;
      if (block.record() > 0 && block.field() == null) {
        Utf8Buffer start = startOfText(first, ordinal);
        return Optional.of(Layout.of(document, block.id() != null, start).withRecord(lastRecord));
      } else if ((hasText && lastRecord == 0) || WholeDocument.isCell(document, block.field())) {
        break;
      }
    }
    return hasText ? Optional.of(Layout.ONE) : Optional.empty();
  }

  private Utf8Buffer startOfText(ExtentRange extent, long first) throws IOException {
    Utf8Buffer start = new Utf8Buffer();
    for (long ordinal = first; ; ordinal++) {
      Block block = blocks.read(extent, ordinal);
      start.append(block.bytes(), block.from(), block.to());
      if (block.last() || start.length() >= RecordKind.START_BYTES) {
        return start;
      }
    }
  }
}
