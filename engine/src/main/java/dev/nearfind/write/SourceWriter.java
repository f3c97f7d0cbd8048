package dev.nearfind.write;

import dev.nearfind.format.Block;
import dev.nearfind.format.BlockLayout;
import dev.nearfind.format.CatalogEntry;
import dev.nearfind.format.Extent;
import dev.nearfind.format.IndexSchema;
import dev.nearfind.format.SourceMetadata;
import dev.nearfind.format.ValueEncoder;
import dev.nearfind.sink.TextSink;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.io.UncheckedIOException;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the text of one source after another into blocks. Each thread that indexes has its own, and
 * with it a batch of its own. Failures to write are thrown as {@link UncheckedIOException}.
 */
public final class SourceWriter implements TextSink {
  private final StoreWriter store;
  private final BlockLayout blockLayout;
  private final BlockBatch batch = new BlockBatch();
  private final ValueEncoder encoder = new ValueEncoder();
  private final Utf8Buffer buffer = new Utf8Buffer();

  /** The source's extent as it would start at the next block. */
  private Extent extent = new Extent(0, 0, 0, new byte[0], 0, 0, 0);

  private BytesRef sourceTag = new BytesRef();
  private boolean extentOpen;
  private long blocks;
  private long text;
  private long record;
  private @Nullable String id;
  private @Nullable String field;
  private TextPosition position = TextPosition.START;
  private long documents;
  private long textBytes;

  SourceWriter(StoreWriter store, BlockLayout blockLayout) {
    this.store = store;
    this.blockLayout = blockLayout;
  }

  /**
   * Starts a source, and returns its new id.
   *
   * @param name what follows the root's path in its name, or else its id
   */
  public long begin(int root, String name, long size, long modifiedNanos) {
    byte[] utf8 = checked(Utf8.encode(name));
    extent = new Extent(store.newSource(), 0, root, utf8, utf8.length, size, modifiedNanos);
    sourceTag = IndexSchema.sourceTag(extent.source());
    buffer.clear();
    position = TextPosition.START;
    extentOpen = false;
    blocks = 0;
    text = 0;
    record = 0;
    documents = 0;
    textBytes = 0;
    return extent.source();
  }

  private static byte[] checked(byte[] name) {
    if (name.length > IndexSchema.MAX_NAME_BYTES) {
      String start = MessageQuoting.of(Utf8.decode(name, 0, name.length));
      throw new IllegalArgumentException(
          "the name " + start + " is longer than the limit of 32,000 bytes");
    }
    return name;
  }

  @Override
  public void document(String member) {
    record(0, null, null);
    byte[] name = checked(Utf8.encode(Utf8.decode(extent.name(), 0, extent.fileBytes()) + member));
    extent = extentFrom(blocks, name);
    extentOpen = false;
    documents++;
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    cutBlocks(/* toTheEnd= */ true);
    position = TextPosition.START;
    text++;
    record = number;
    this.id = id;
    this.field = field;
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    buffer.append(utf8, offset, offset + length);
    textBytes += length;
    cutBlocks(/* toTheEnd= */ false);
  }

  /** Returns the number of documents in the source so far. */
  public long documents() {
    return documents;
  }

  /** Returns the bytes of text in the source so far. */
  public long textBytes() {
    return textBytes;
  }

  /** Ends the source, and lists it in the catalog. */
  public void end(String key, SourceMetadata metadata) {
    cutBlocks(/* toTheEnd= */ true);
    if (blocks == 0) {
      addBlock(0, 0, /* last= */ true);
      batch.tag(IndexSchema.blankTag());
    }
    // A full batch is flushed only before a block is added, so the source's last is still here.
    batch.setEntry(new CatalogEntry(extent.source(), key, metadata).encode(encoder));
    batch.tag(IndexSchema.keyTag(extent.root(), Utf8.encode(key)));
    batch.tag(IndexSchema.versionedEntryTag());
    if (metadata.hasUnreadText()) {
      batch.tag(IndexSchema.unreadTag());
    }
  }

  private void cutBlocks(boolean toTheEnd) {
    byte[] bytes = buffer.bytes();
    int size = blockLayout.blockBytes();
    int keptBack = toTheEnd ? 0 : size + Utf8.MAX_CHARACTER_BYTES * blockLayout.overlap();
    int from = 0;
    while (buffer.length() - from > keptBack) {
      int to = buffer.length();
      if (to - from > size) {
        int lineBreak = LineBreaks.lastBreak(bytes, from + size / 2, from + size);
        to = lineBreak >= 0 ? lineBreak + 1 : Utf8.floor(bytes, from + size, from + size / 2);
      }
      addBlock(from, to, /* last= */ to == buffer.length());
      from = to;
    }
    if (from > 0) {
      buffer.drop(from);
    }
  }

  private void addBlock(int from, int to, boolean last) {
    if (batch.memory() >= store.batchBytes()) {
      if (position.bytes() > 0) {
        batch.tag(IndexSchema.continuedTag());
      }
      flush();
    }
    byte[] bytes = buffer.bytes();
    int overlapEnd = to;
    for (int i = 0; i < blockLayout.overlap() && overlapEnd < buffer.length(); i++) {
      overlapEnd = Utf8.next(bytes, overlapEnd, buffer.length());
    }
    Block block = new Block(text, record, id, field, position, last, bytes, from, to);
    batch.add(block.encode(encoder, extent.source(), blocks), bytes, from, overlapEnd);
    batch.tag(sourceTag);
    if (!extentOpen) {
      batch.setExtent(extentFrom(blocks, extent.name()).encode(encoder));
      batch.tag(IndexSchema.extentStartTag());
      batch.tag(IndexSchema.nameTag(extent.root(), extent.name()));
      extentOpen = true;
    }
    position = last ? position : position.after(bytes, from, to);
    blocks++;
  }

  private Extent extentFrom(long firstBlock, byte[] name) {
    return new Extent(
        extent.source(),
        firstBlock,
        extent.root(),
        name,
        extent.fileBytes(),
        extent.size(),
        extent.modifiedNanos());
  }

  /** Hands the batch to Lucene, as a segment that no commit holds yet. */
  public void flush() {
    if (batch.size() > 0) {
      store.add(batch);
      batch.clear();
      extentOpen = false;
    }
  }
}
