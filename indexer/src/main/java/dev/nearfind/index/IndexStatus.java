package dev.nearfind.index;

import dev.nearfind.Environment;
import dev.nearfind.IndexException;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.update.ChangeDetector;
import dev.nearfind.update.IndexRoots;
import dev.nearfind.update.NoticeConverter;
import dev.nearfind.update.RootOptions;
import dev.nearfind.update.UpdateScope;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;

/** Tells what the latest commit of an index holds. It changes nothing, and takes no lock. */
public final class IndexStatus implements Closeable {
  /** How a file on disk differs from what the index has. */
  public enum Change {
    /** The index does not have it. */
    ADDED,
    /** It has changed since it was read. */
    CHANGED,
    /** It is gone, or no longer chosen. */
    DELETED,
    /** It is a root or a folder that cannot be listed; what the index has of it stays. */
    UNREACHABLE,
    /** It is still there, but can no longer be read; the next update drops its text. */
    UNREADABLE
  }

  private final IndexLocation location;
  private final IndexSnapshot snapshot;
  private final PathNames names;
  private long files;
  private long documents = -1;
  private long textBytes;
  private long filesDue;

  private IndexStatus(IndexLocation location) throws IOException {
    this.location = location;
    snapshot = IndexSnapshot.openOrClose(location);
    names = snapshot.names();
  }

  /**
   * Opens the index in a folder.
   *
   * @throws IndexException if there is none, or it is foreign, damaged or of a later format
   */
  public static IndexStatus open(Path folder) throws IOException {
    return open(folder, Environment.ofProcess());
  }

  /** As {@link #open(Path)}, for a caller with its own working folder and variables. */
  public static IndexStatus open(Path folder, Environment environment) throws IOException {
    return new IndexStatus(IndexLocation.existing(folder, environment));
  }

  /**
   * Opens the index in a Lucene directory, which the caller closes.
   *
   * @throws IndexException if there is none, or it is foreign, damaged or of a later format
   */
  public static IndexStatus open(Directory directory) throws IOException {
    return new IndexStatus(IndexLocation.of(directory));
  }

  /** Returns the version of the index's format. */
  public int formatVersion() {
    return snapshot.metadata().format().version();
  }

  /** Returns the files and folders that were given to the indexer, with the options of each. */
  public Map<Path, FileOptions> roots() {
    Map<Path, FileOptions> roots = new LinkedHashMap<>();
    for (IndexRoot root : snapshot.metadata().roots()) {
      roots.put(PathNames.path(location.files(), root.path()), RootOptions.of(root).options());
    }
    return Collections.unmodifiableMap(roots);
  }

  /** Returns the number of files that have text in the index. */
  public synchronized long files() throws IOException {
    count();
    return files;
  }

  /** Returns the number of documents: files, members of archives, and texts put by id. */
  public synchronized long documents() throws IOException {
    count();
    return documents;
  }

  /** Returns the size of all their text, as UTF-8. */
  public synchronized long textBytes() throws IOException {
    count();
    return textBytes;
  }

  /**
   * Returns how many files the next update will read again, even if they have not changed, because
   * this release reads them better than the one that indexed them, or because reading them met a
   * fault that may pass, such as a lack of memory.
   */
  public synchronized long filesDue() throws IOException {
    count();
    return filesDue;
  }

  /** Returns the size of the index itself. */
  public long indexBytes() throws IOException {
    return snapshot.bytes();
  }

  private void count() throws IOException {
    if (documents >= 0) {
      return;
    }
    files = 0;
    textBytes = 0;
    filesDue = 0;
    long[] documentCount = {0};
    forEachEntry(
        IndexSchema.NO_ROOT,
        (entry, metadata) -> {
          documentCount[0] += metadata.documents();
          textBytes += metadata.textBytes();
        });
    for (IndexRoot root : snapshot.metadata().roots()) {
      forEachEntry(
          root.id(),
          (entry, metadata) -> {
            documentCount[0] += metadata.documents();
            textBytes += metadata.textBytes();
            files += metadata.documents() > 0 ? 1 : 0;
            filesDue += ChangeDetector.isDue(metadata) ? 1 : 0;
          });
    }
    documents = documentCount[0];
  }

  /** Lists what was skipped, warned of or unreadable when it was indexed, root by root. */
  public void forEachNotice(Consumer<Notice> action) throws IOException {
    for (IndexRoot root : snapshot.metadata().roots()) {
      UpdateScope scope = UpdateScope.of(root, location.files());
      forEachEntry(
          root.id(),
          (entry, metadata) ->
              metadata
                  .notices()
                  .forEach(
                      notice ->
                          action.accept(
                              NoticeConverter.forSource(
                                  scope.shown(entry.key(), metadata.unopened(), names), notice))));
    }
  }

  private void forEachEntry(int root, BiConsumer<CatalogEntry, SourceMetadata> action)
      throws IOException {
    Catalog.Listing listing = snapshot.catalog().list(root, "");
    for (CatalogEntry entry; (entry = listing.next()) != null; ) {
      action.accept(entry, entry.metadata());
    }
  }

  /**
   * Walks the roots, and lists by name each file that was added, changed or deleted, or has become
   * unreadable. Files that are only {@linkplain #filesDue due} are not listed.
   */
  public void forEachChange(BiConsumer<Change, String> action) throws IOException {
    Set<Path> excludedPaths =
        new IndexRoots(snapshot.metadata().roots()).excludedPaths(location.files(), location);
    for (IndexRoot root : snapshot.metadata().roots()) {
      UpdateScope scope = UpdateScope.of(root, location.files());
      ChangeDetector.run(
          scope,
          location.environment(),
          excludedPaths,
          snapshot.catalog(),
          new ChangeReporter(scope, names, action));
    }
  }

  /**
   * Reads the whole index and verifies its checksums.
   *
   * @throws IndexException if any byte has changed
   */
  public void check() throws IOException {
    snapshot.verifyChecksums();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(snapshot, location);
  }
}
