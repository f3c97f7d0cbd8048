package dev.nearfind.update;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.files.Notice;
import dev.nearfind.read.ReaderVersions;
import dev.nearfind.read.io.TransientFault;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.format.StoredNotice;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.text.Utf8;
import dev.nearfind.walk.FileWalker;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares a scope on disk with the catalog. Both come in the order of their keys, so they are
 * merged in constant memory.
 */
public final class ChangeDetector {
  /** Receives the result of the comparison, once for each key. */
  public interface Visitor {
    /** Takes what is on disk now, and what the catalog had for it, if anything. */
    void differs(WalkEntry found, @Nullable CatalogEntry old) throws IOException;

    void gone(CatalogEntry old) throws IOException;

    void same(CatalogEntry entry, SourceMetadata metadata);

    /** Takes the root, or a folder, that cannot be listed. What the catalog has of it stays. */
    void unreachable(WalkEntry.Unopened folder);
  }

  private final UpdateScope scope;
  private final Visitor visitor;
  private final long movedNanos;
  private final Catalog.Listing listing;

  /** Names whose attributes could not be read. Each may be a folder, so documents below it stay. */
  private final Set<String> unreadableNames = new HashSet<>();

  private @Nullable CatalogEntry old;

  private ChangeDetector(UpdateScope scope, Catalog catalog, Visitor visitor) throws IOException {
    this.scope = scope;
    this.visitor = visitor;
    movedNanos = RootOptions.of(scope.root()).movedNanos();
    listing = catalog.list(scope.root().id(), scope.keyPrefix());
  }

  /**
   * Compares a scope.
   *
   * @param others the paths of all roots and of the index, which the walk of this root leaves out
   */
  public static void run(
      UpdateScope scope,
      Environment environment,
      Set<Path> others,
      Catalog catalog,
      Visitor visitor)
      throws IOException {
    new ChangeDetector(scope, catalog, visitor).merge(scope.walk(others, environment));
  }

  private void merge(FileWalker walk) throws IOException {
    advance();
    while (walk.hasNext()) {
      WalkEntry found = walk.next();
      if (found instanceof WalkEntry.Unopened unopened && isUnreachable(unopened)) {
        keepAllIn(unopened);
      } else if (scope.holds(found.key())) {
        if (found instanceof WalkEntry.Unopened unopened && unopened.kind() == Notice.Kind.ERROR) {
          unreadableNames.add(unopened.name());
        }
        dropAllBefore(found.key());
        CatalogEntry known = old != null && old.key().equals(found.key()) ? advance() : null;
        SourceMetadata metadata = known == null ? null : known.metadata();
        if (known != null && metadata != null && isSame(found, metadata)) {
          visitor.same(known, metadata);
        } else {
          visitor.differs(found, known);
        }
      }
    }
    while (old != null) {
      drop();
    }
  }

  private static boolean isUnreachable(WalkEntry.Unopened unopened) {
    return unopened.kind() == Notice.Kind.ERROR
        && (unopened.name().isEmpty() || unopened.name().endsWith("/"));
  }

  private void keepAllIn(WalkEntry.Unopened folder) throws IOException {
    dropAllBefore(folder.key());
    boolean kept = false;
    while (old != null
        && old.key().startsWith(folder.key())
        && (folder.key().isEmpty() || !old.key().equals(folder.key()))) {
      kept = true;
      advance();
    }
    if (kept || folder.key().isEmpty() || !scope.holds(folder.key())) {
      visitor.unreachable(folder);
    } else {
      visitor.differs(folder, old != null && old.key().equals(folder.key()) ? advance() : null);
    }
  }

  private void drop() throws IOException {
    CatalogEntry entry = requireNonNull(advance());
    if (unreadableNames.isEmpty() || !isBelowUnknown(entry.key())) {
      visitor.gone(entry);
    }
  }

  private boolean isBelowUnknown(String key) {
    for (int slash = key.indexOf('/'); slash >= 0; slash = key.indexOf('/', slash + 1)) {
      if (unreadableNames.contains(key.substring(0, slash))) {
        return true;
      }
    }
    return false;
  }

  private void dropAllBefore(String key) throws IOException {
    while (old != null && Utf8.compare(old.key(), key) < 0) {
      drop();
    }
  }

  /** Advances to the next catalog entry in the scope, and returns the previous one. */
  private @Nullable CatalogEntry advance() throws IOException {
    CatalogEntry left = old;
    do {
      old = listing.next();
    } while (old != null && !scope.holds(old.key()));
    return left;
  }

  private boolean isSame(WalkEntry found, SourceMetadata known) {
    if (found instanceof WalkEntry.Unopened unopened) {
      return SourceMetadata.ofUnopened(NoticeConverter.stored(unopened.notice())).equals(known);
    }
    WalkEntry.File file = (WalkEntry.File) found;
    if (!file.regular()) {
      return !scope.named(); // Opening a pipe hangs if nobody writes to it.
    }
    return !scope.rereads() && isCurrent(file, known, movedNanos);
  }

  /** Returns whether reading a file again, with the same options, would give what is known. */
  static boolean isCurrent(WalkEntry.File file, SourceMetadata known, long movedNanos) {
    // Being due is no reason to give up the stored text of a file that cannot be opened now.
    return !known.unopened()
        && !known.mustReread()
        && !(isDue(known) && Files.isReadable(file.path()))
        && FileStamps.isUnchanged(file.path(), known.stamp(), movedNanos);
  }

  /**
   * Returns whether a file is to be read again though it has not changed, because it now has a
   * better reader or met a fault that may have passed.
   */
  public static boolean isDue(SourceMetadata known) {
    for (StoredNotice notice : known.notices()) {
      if (notice.severity() == StoredNotice.Severity.ERROR
          && TransientFault.isIn(notice.message())) {
        return true;
      }
    }
    return !known.unopened() && ReaderVersions.areOutdated(known.readerVersions());
  }
}
