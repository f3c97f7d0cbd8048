package dev.nearfind.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.IndexException;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Globs;
import dev.nearfind.files.Notice;
import dev.nearfind.files.Summary;
import dev.nearfind.files.UpdateListener;
import dev.nearfind.read.SourceReader;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.store.write.WriteFailures;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.sink.TextSinkWriter;
import dev.nearfind.update.IndexUpdate;
import dev.nearfind.update.OcrStore;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * Builds and updates an index. Changes show only after {@link #commit}, and then all at once: after
 * a crash the index is as the last commit left it. One indexer at a time can have an index open,
 * while any number of searchers read it. Thread-safe; its calls run one at a time.
 *
 * <pre>{@code
 * try (Indexer indexer = Indexer.open(indexFolder)) {
 *   indexer.sync(corpusFolder);
 *   indexer.put("note-17", "text from a database");
 *   indexer.commit();
 * }
 * }</pre>
 *
 * <p>An indexer that was opened on a folder saves the work of a long update, and the text that OCR
 * has read, inside that folder. No searcher sees them. After a crash or an interrupt, the same
 * update goes on from there.
 *
 * <p>An index in the format of an earlier release is upgraded by the first commit, from its stored
 * text. That release cannot open it afterwards.
 *
 * <p>A file that cannot be read gives a {@link Notice}, and the others are still indexed. If the
 * index cannot be written, the call throws, and the indexer can then only be closed. The same holds
 * after an interrupt, which gives an {@link InterruptedIOException}.
 */
public final class Indexer implements Closeable {
  /** The heap that one thread needs for a batch of useful size and for reading files. */
  private static final long HEAP_BYTES_PER_THREAD = 96 << 20;

  /** At this many pending ids the catalog is reopened, which bounds their memory. */
  private static final int MAX_PENDING_IDS = 200_000;

  private final StoreWriter store;
  private final OcrStore ocr;
  private final TextSinkWriter textWriter = new TextSinkWriter();

  /** The source of each id that was put since the catalog was opened, or -1 if it was deleted. */
  private final Map<String, Long> pending = new HashMap<>();

  private @Nullable Catalog catalog;
  private int threads = Runtime.getRuntime().availableProcessors();
  private UpdateListener listener = notice -> {};
  private boolean usable = true;

  private interface Change<T extends @Nullable Object> {
    T make() throws IOException;
  }

  Indexer(StoreWriter store) {
    this.store = store;
    ocr = new OcrStore(store.location());
  }

  /**
   * Opens the index in a folder on any file system, or makes one if the folder is missing or empty.
   * A new index can be searched once it has had a {@link #commit}, if need be of nothing.
   *
   * @throws IndexException if the folder holds something else, or the index is damaged or locked
   */
  public static Indexer open(Path folder) throws IOException {
    return open(folder, Environment.ofProcess());
  }

  /** As {@link #open(Path)}, for a caller with its own working folder and variables. */
  public static Indexer open(Path folder, Environment environment) throws IOException {
    return new Indexer(
        StoreWriter.open(IndexLocation.creating(folder, environment), BlockLayout.STANDARD));
  }

  /**
   * Opens the index in a Lucene directory, or makes one if that is empty. The caller closes it.
   *
   * @throws IndexException if it holds something else, or the index is damaged or locked
   */
  public static Indexer open(Directory directory) throws IOException {
    return new Indexer(StoreWriter.open(IndexLocation.of(directory), BlockLayout.STANDARD));
  }

  /** Sets the most threads that read files. The default is all cores; a small heap allows fewer. */
  public synchronized void setThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    this.threads = threads;
  }

  /** Sets the listener for notices and progress. */
  public synchronized void setListener(UpdateListener listener) {
    this.listener = requireNonNull(listener);
  }

  /** As {@link #sync(List)}, for one path. */
  public Summary sync(Path path) throws IOException {
    return sync(List.of(path));
  }

  /**
   * Updates the index from files and folders: reads what was added or changed, and drops what was
   * deleted. Each is read with the options that it, or a folder around it, was indexed with. A path
   * that is missing altogether is an error, and its documents stay.
   */
  public synchronized Summary sync(List<Path> paths) throws IOException {
    return change(() -> update().sync(paths, null));
  }

  /**
   * As {@link #sync(List)}, with these options, which are remembered for these paths.
   *
   * @throws IllegalArgumentException if a glob is malformed, or OCR is asked for and Tesseract or a
   *     language is missing
   */
  public synchronized Summary sync(List<Path> paths, FileOptions options) throws IOException {
    var unused = Globs.of(options.globs()); // Refuses a bad one before anything has changed.
    SourceReader.checkOptions(options, store.location().environment());
    return change(() -> update().sync(paths, options));
  }

  /** As {@link #sync(List)}, for every path that the index holds. */
  public synchronized Summary syncAll() throws IOException {
    return change(() -> update().syncAll());
  }

  /**
   * Drops the files at and below a path. If it lies inside an indexed folder, the next update of
   * that folder finds them again.
   *
   * @return how many files had text; nothing if the index did not know the path
   */
  public synchronized OptionalLong remove(Path path) throws IOException {
    long files = change(() -> update().remove(path));
    return files < 0 ? OptionalLong.empty() : OptionalLong.of(files);
  }

  private IndexUpdate update() throws IOException {
    catalog = null;
    return new IndexUpdate(store, ocr, affordableThreads(), listener);
  }

  private int affordableThreads() {
    return Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_THREAD, 1, threads);
  }

  /** Indexes a text exactly as it is, in place of any that has this id. */
  public void put(String id, String text) throws IOException {
    put(id, new StringReader(text));
  }

  /**
   * Indexes a text of any length exactly as it is, in place of any that has this id. The reader is
   * left open. If it throws, so does this, and the index keeps what it had for the id.
   *
   * @throws IllegalArgumentException if the id is empty, or longer than 32,000 bytes
   */
  public synchronized void put(String id, Reader text) throws IOException {
    if (id.isEmpty() || Utf8.encode(id).length > IndexSchema.MAX_NAME_BYTES) {
      throw new IllegalArgumentException(
          "an id must have from 1 to 32,000 bytes: " + MessageQuoting.of(id));
    }
    IOException unreadable = change(() -> write(id, text));
    if (unreadable != null) {
      throw unreadable;
    }
  }

  private @Nullable IOException write(String id, Reader text) throws IOException {
    long old = sourceOf(id);
    SourceWriter writer = store.writer(0, 1);
    long source = writer.begin(IndexSchema.NO_ROOT, id, 0, 0);
    writer.document("");
    try {
      textWriter.copy(text, writer);
    } catch (IOException e) {
      writer.abort();
      store.delete(source);
      return e;
    }
    writer.end(id, SourceMetadata.ofText(writer.textBytes()));
    replace(id, old, source);
    return null;
  }

  /** Drops the text that was put with an id, and returns whether there was one. */
  public synchronized boolean delete(String id) throws IOException {
    return change(
        () -> {
          long old = sourceOf(id);
          replace(id, old, -1);
          return old >= 0;
        });
  }

  private long sourceOf(String id) throws IOException {
    if (catalog == null || pending.size() >= MAX_PENDING_IDS) {
      catalog = store.catalog();
      pending.clear();
    }
    Long source = pending.get(id);
    if (source != null) {
      return source;
    }
    CatalogEntry entry = catalog.find(IndexSchema.NO_ROOT, id);
    return entry == null ? -1 : entry.source();
  }

  private void replace(String id, long old, long source) {
    if (old >= 0) {
      store.delete(old);
    }
    pending.put(id, source);
  }

  /** Makes all changes so far durable, and visible to searchers that open or refresh. */
  public synchronized void commit() throws IOException {
    catalog = null;
    var unused =
        change(
            () -> {
              store.upgrade(affordableThreads());
              store.commit();
              if (!ocr.isEmpty()) {
                ocr.dropUnused(store.catalog());
              }
              return true;
            });
  }

  /**
   * Makes a change. If it fails the indexer becomes unusable, so half a change is never committed.
   */
  private <T extends @Nullable Object> T change(Change<T> change) throws IOException {
    if (!usable) {
      throw new IllegalStateException(
          "the indexer is closed, or an earlier change has failed or was interrupted; open a new one");
    }
    usable = false;
    try {
      T result = change.make();
      usable = true;
      return result;
    } catch (IOException | RuntimeException e) {
      if (!(e instanceof InterruptedIOException) && WriteFailures.isInterrupt(e)) {
        throw WriteFailures.interrupted(store.location(), e);
      } else if (e instanceof UncheckedIOException unchecked) {
        throw requireNonNull(unchecked.getCause());
      }
      throw e;
    }
  }

  /** Closes the indexer, and discards whatever has not been committed. */
  @Override
  public synchronized void close() throws IOException {
    usable = false;
    store.close();
  }
}
