package dev.nearfind.store.write;

import static java.util.Objects.requireNonNull;

import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.Extent;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.ValueEncoder;
import dev.nearfind.text.Utf8;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Adds blocks to a batch with their tags and extents, and flushes the batch when it is full. One
 * thread at a time uses it. Failures to write are thrown as {@link java.io.UncheckedIOException}.
 */
final class BatchWriter {
  private final StoreWriter store;
  private final BlockBatch batch = new BlockBatch();
  private final ValueEncoder encoder = new ValueEncoder();

  /** The latest block, while its extent can still be continued in this batch. */
  private @Nullable EncodedBlock latest;

  private BytesRef sourceTag = new BytesRef();
  private int checkpointRound;

  BatchWriter(StoreWriter store) {
    this.store = store;
  }

  /** Adds a block. It starts a new extent unless it follows the latest block in its document. */
  @SuppressWarnings("ReferenceEquality") // Each document has its own instance.
  void add(EncodedBlock block) {
    int round = store.checkpoint().round();
    if (batch.memory() >= store.batchBytes() || round != checkpointRound) {
      checkpointRound = round;
      flush();
    }
    Extent document = block.document();
    boolean startsExtent =
        latest == null || latest.document() != document || latest.ordinal() + 1 != block.ordinal();
    if (startsExtent) {
      endExtent();
    }
    batch.add(block.value(), block.text(), block.from(), block.to());
    if (startsExtent) {
      sourceTag = IndexSchema.sourceTag(document.source());
      batch.setExtent(document.startingAt(block.ordinal()).encode(encoder));
      batch.tag(IndexSchema.extentStartTag());
      batch.tag(IndexSchema.nameTag(document.root(), document.name()));
    }
    batch.tag(sourceTag);
    if (block.last() || block.text()[block.end() - 1] == '\n') {
      batch.tag(IndexSchema.lineEndTag());
    }
    if (block.last()) {
      batch.tag(IndexSchema.textEndTag());
    }
    if (!block.last() && store.blockLayout().isSparse(block.text(), block.from(), block.end())) {
      batch.tag(IndexSchema.sparseTag());
    }
    latest = block;
  }

  private void endExtent() {
    if (latest != null && !latest.last()) {
      batch.tag(IndexSchema.continuedTag());
    }
    latest = null;
  }

  /** Lists a source in the catalog. Its last block must be the latest one added. */
  void endSource(CatalogEntry entry) {
    EncodedBlock block = requireNonNull(latest);
    if (block.from() == block.to()) {
      batch.tag(IndexSchema.blankTag());
    }
    batch.setEntry(entry.encode(encoder));
    batch.tag(IndexSchema.keyTag(block.document().root(), Utf8.encode(entry.key())));
    // An upgrade copies the entries of release 1.0.0 as they are, and those have neither tag.
    if (entry.metadata().readerVersions() != null) {
      batch.tag(IndexSchema.versionedEntryTag());
      if (entry.metadata().hasUnreadText()) {
        batch.tag(IndexSchema.unreadTag());
      }
    }
    endExtent();
  }

  boolean isEmpty() {
    return batch.size() == 0;
  }

  /** Hands the batch to Lucene, as a segment that no commit holds yet. */
  void flush() {
    if (!isEmpty()) {
      endExtent();
      store.add(batch);
      batch.clear();
    }
  }
}
