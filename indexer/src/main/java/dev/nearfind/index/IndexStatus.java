package dev.nearfind.index;

import dev.nearfind.Environment;
import dev.nearfind.IndexException;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.format.CatalogEntry;
import dev.nearfind.format.IndexLocation;
import dev.nearfind.format.IndexRoot;
import dev.nearfind.format.IndexSchema;
import dev.nearfind.name.PathNames;
import dev.nearfind.store.Catalog;
import dev.nearfind.store.IndexSnapshot;
import dev.nearfind.update.ChangeDetector;
import dev.nearfind.update.IndexRoots;
import dev.nearfind.update.RootSettings;
import dev.nearfind.update.SourceMetadata;
import dev.nearfind.update.UpdateScope;
import dev.nearfind.walk.WalkEntry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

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
    UNREACHABLE
  }

  private final IndexLocation location;
  private final IndexSnapshot snapshot;
  private final PathNames names;
  private long files;
  private long documents = -1;
  private long textBytes;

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
    return IndexSchema.VERSION;
  }

  /** Returns the files and folders that were given to the indexer, with the options of each. */
  public Map<Path, FileOptions> roots() {
    Map<Path, FileOptions> roots = new LinkedHashMap<>();
    for (IndexRoot root : snapshot.metadata().roots()) {
      roots.put(PathNames.path(location.files(), root.path()), RootSettings.of(root).options());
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

  /** Returns the size of the index itself. */
  public long indexBytes() throws IOException {
    return snapshot.bytes();
  }

  private void count() throws IOException {
    if (documents >= 0) {
      return;
    }
    long[] sums = new long[3];
    List<Integer> ids = new ArrayList<>(List.of(IndexSchema.NO_ROOT));
    snapshot.metadata().roots().forEach(root -> ids.add(root.id()));
    for (int root : ids) {
      forEachEntry(
          root,
          (entry, details) -> {
            sums[0] += root != IndexSchema.NO_ROOT && details.documents() > 0 ? 1 : 0;
            sums[1] += details.documents();
            sums[2] += details.textBytes();
          });
    }
    files = sums[0];
    documents = sums[1];
    textBytes = sums[2];
  }

  /** Lists what was skipped, warned of or unreadable when it was indexed, root by root. */
  public void forEachNotice(Consumer<Notice> action) throws IOException {
    for (IndexRoot root : snapshot.metadata().roots()) {
      UpdateScope scope = UpdateScope.of(root, location.files());
      forEachEntry(
          root.id(),
          (entry, details) ->
              details
                  .notices()
                  .forEach(
                      notice ->
                          action.accept(
                              UpdateScope.naming(
                                  scope.shown(entry.key(), details.passed(), names), notice))));
    }
  }

  private void forEachEntry(int root, BiConsumer<CatalogEntry, SourceMetadata> action)
      throws IOException {
    Catalog.Listing listing = snapshot.catalog().list(root, "");
    for (CatalogEntry entry; (entry = listing.next()) != null; ) {
      action.accept(entry, SourceMetadata.of(entry));
    }
  }

  /** Walks the roots, and lists by name each file that an update would add, read again or drop. */
  public void forEachChange(BiConsumer<Change, String> action) throws IOException {
    Set<Path> claimed =
        new IndexRoots(snapshot.metadata().roots()).claimed(location.files(), location);
    for (IndexRoot root : snapshot.metadata().roots()) {
      UpdateScope scope = UpdateScope.of(root, location.files());
      ChangeDetector.run(
          scope,
          location.environment(),
          claimed,
          snapshot.catalog(),
          new Differences(scope, names, action));
    }
  }

  private record Differences(UpdateScope scope, PathNames names, BiConsumer<Change, String> action)
      implements ChangeDetector.Visitor {
    @Override
    public void differs(WalkEntry found, @Nullable CatalogEntry old) {
      if (found instanceof WalkEntry.File file) {
        SourceMetadata details = old == null ? null : SourceMetadata.of(old);
        if (details == null || details.passed()) {
          action.accept(Change.ADDED, scope.shown(found, names));
        } else if (!details.isRetriedUnchanged(file.size(), file.modifiedNanos())) {
          action.accept(Change.CHANGED, scope.shown(found, names));
        }
      } else if (old != null) {
        gone(old);
      }
    }

    @Override
    public void gone(CatalogEntry old) {
      if (SourceMetadata.of(old).documents() > 0) {
        action.accept(Change.DELETED, scope.shown(old.key(), /* passed= */ false, names));
      }
    }

    @Override
    public void same(CatalogEntry entry, SourceMetadata details) {}

    @Override
    public void unreachable(WalkEntry.Passed folder) {
      action.accept(Change.UNREACHABLE, scope.shown(folder, names));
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
