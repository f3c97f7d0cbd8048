package dev.nearfind.store.write;

import dev.nearfind.store.format.Block;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.Extent;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.format.ValueEncoder;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.sink.TextSink;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the text of one source after another into blocks, and adds them to a batch. Each thread that
 * indexes has its own. Failures to write are thrown as {@link UncheckedIOException}.
 *
 * <p>When a source is large and other threads have nothing to do, this thread only reads and cuts
 * it. It collects runs of consecutive blocks, and other threads add each run to whichever batch is
 * free, where it becomes an extent.
 */
public final class SourceWriter implements TextSink {
  /** A smaller source is not worth the further segments that sharing it would make. */
  private static final long MIN_SHARED_BYTES = 2 << 20;

  /** More runs would balance the threads better, but a search has to step across each extent. */
  private static final int RUNS_PER_THREAD = 8;

  private static final long MIN_RUN_BYTES = 512 << 10;

  /** A run that waits for a thread takes at most this fraction of the memory of a batch. */
  private static final int RUNS_PER_BATCH = 8;

  private final StoreWriter store;
  private final BatchPool pool;
  private final int preferredBatch;
  private final BlockLayout blockLayout;
  private final ValueEncoder encoder = new ValueEncoder();
  private final Utf8Buffer buffer = new Utf8Buffer();

  /** No block is cut before the buffer has this length, so a long overlap is not measured often. */
  private int awaitedBytes;

  /** The extent of the current document. */
  private Extent extent = new Extent(0, 0, 0, new byte[0], 0, 0, 0);

  /** The batch that this holds during a source; null once the source is shared. */
  private @Nullable BatchWriter batch;

  private List<EncodedBlock> run = new ArrayList<>();
  private long runMemory;
  private BooleanSupplier hasIdleThreads = () -> false;
  private long blocks;
  private long text;
  private long record;
  private @Nullable String id;
  private @Nullable String field;
  private TextPosition position = TextPosition.START;
  private long documents;
  private long textBytes;

  SourceWriter(StoreWriter store, BatchPool pool, int preferredBatch, BlockLayout blockLayout) {
    this.store = store;
    this.pool = pool;
    this.preferredBatch = preferredBatch;
    this.blockLayout = blockLayout;
  }

  /** Lets large sources be shared with other threads whenever a test says that some are idle. */
  public void shareWhen(BooleanSupplier hasIdleThreads) {
    this.hasIdleThreads = hasIdleThreads;
  }

  /**
   * Starts a source, and returns its new id.
   *
   * @param name what follows the root's path in its name, or else its id
   */
  public long begin(int root, String name, long size, long modifiedNanos) {
    byte[] utf8 = checkLength(Utf8.encode(name));
    extent = new Extent(store.newSource(), 0, root, utf8, utf8.length, size, modifiedNanos);
    batch = batch != null ? batch : pool.acquire(preferredBatch);
    buffer.clear();
    awaitedBytes = 0;
    position = TextPosition.START;
    blocks = 0;
    text = 0;
    record = 0;
    documents = 0;
    textBytes = 0;
    return extent.source();
  }

  private static byte[] checkLength(byte[] name) {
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
    byte[] name =
        checkLength(Utf8.encode(Utf8.decode(extent.name(), 0, extent.fileBytes()) + member));
    extent =
        new Extent(
            extent.source(),
            0,
            extent.root(),
            name,
            extent.fileBytes(),
            extent.size(),
            extent.modifiedNanos());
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
      addBlock(0, 0, 0, /* last= */ true);
    }
    CatalogEntry entry = new CatalogEntry(extent.source(), key, metadata);
    if (batch != null) {
      batch.endSource(entry);
      releaseBatch();
    } else {
      handOverRun(entry);
    }
  }

  /** Gives up the source, which must then be deleted. */
  public void abort() {
    releaseBatch();
    run = new ArrayList<>();
    runMemory = 0;
  }

  private void releaseBatch() {
    if (batch != null) {
      pool.release(batch);
      batch = null;
    }
  }

  private void cutBlocks(boolean toTheEnd) {
    if (!toTheEnd && buffer.length() < awaitedBytes) {
      return;
    }
    byte[] bytes = buffer.bytes();
    int size = blockLayout.blockBytes();
    int from = 0;
    while (buffer.length() - from > (toTheEnd ? 0 : size)) {
      int to = buffer.length();
      if (to - from > size) {
        int lineBreak = LineBreaks.lastBreak(bytes, from + size / 2, from + size);
        to = lineBreak >= 0 ? lineBreak + 1 : Utf8.floor(bytes, from + size, from + size / 2);
      }
      int overlapEnd = blockLayout.overlapEnd(bytes, to, buffer.length());
      if (overlapEnd == buffer.length() && !toTheEnd) {
        break;
      }
      addBlock(from, to, overlapEnd, /* last= */ to == buffer.length());
      from = to;
    }
    if (from > 0) {
      buffer.drop(from);
    }
    awaitedBytes = 2 * buffer.length();
  }

  private void addBlock(int from, int to, int overlapEnd, boolean last) {
    byte[] bytes = buffer.bytes();
    Block block = new Block(text, record, id, field, position, last, bytes, from, to);
    byte[] value = block.encode(encoder, extent.source(), blocks);
    add(new EncodedBlock(extent, blocks, last, value, bytes, from, to, overlapEnd));
    position = last ? position : position.after(bytes, from, to);
    blocks++;
  }

  private void add(EncodedBlock block) {
    // A file's size says in advance that it is large, unless it is compressed.
    long expectedBytes = Math.max(extent.size(), textBytes);
    if (batch != null && expectedBytes >= MIN_SHARED_BYTES && hasIdleThreads.getAsBoolean()) {
      releaseBatch();
    }
    if (batch != null) {
      batch.add(block);
      return;
    }
    // A block takes twice its text: once in its value, and once for its grams.
    long runBytes = Math.max(MIN_RUN_BYTES, expectedBytes / RUNS_PER_THREAD / pool.limit());
    if (!run.isEmpty()
        && runMemory >= Math.min(2 * runBytes, store.batchBytes() / RUNS_PER_BATCH)) {
      handOverRun(null);
    }
    run.add(block.detached());
    runMemory += block.memory();
  }

  /** Has another thread add the run to a batch, with the source's entry if it is the last run. */
  private void handOverRun(@Nullable CatalogEntry entry) {
    List<EncodedBlock> blocksOfRun = run;
    run = new ArrayList<>();
    runMemory = 0;
    pool.runInBackground(
        preferredBatch,
        target -> {
          blocksOfRun.forEach(target::add);
          if (entry != null) {
            target.endSource(entry);
          }
        });
  }
}
