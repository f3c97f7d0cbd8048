package dev.nearfind.update;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.files.Summary;
import dev.nearfind.files.UpdateListener;
import dev.nearfind.read.SourceReader;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.format.StoredNotice;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.store.read.PathCanonicalizer;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.store.write.WriteFailures;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one update of an index: compares paths with the catalog, and has the differences indexed or
 * deleted. The caller commits.
 */
public final class IndexUpdate {
  private final StoreWriter store;
  private final OcrStore ocr;
  private final int threads;
  private final UpdateListener listener;
  private final IndexRoots roots;
  private final Catalog catalog;
  private final Environment environment;
  private final UpdateCounts counts = new UpdateCounts();

  public IndexUpdate(StoreWriter store, OcrStore ocr, int threads, UpdateListener listener)
      throws IOException {
    this.ocr = ocr;
    this.store = store;
    this.threads = threads;
    this.listener = listener;
    roots = new IndexRoots(store.roots());
    roots.reserveIds(store.checkpoint().earlierRoots());
    catalog = store.catalog();
    environment = store.location().environment();
  }

  /** Brings paths up to date, with the options given or else those that are remembered. */
  public Summary sync(List<Path> paths, @Nullable FileOptions options) throws IOException {
    UpdateScopeResolver scopes = new UpdateScopeResolver(roots, catalog, environment);
    for (Path path :
        paths.stream()
            .map(new PathCanonicalizer(roots.all(), environment)::of)
            .distinct()
            .sorted(Comparator.comparing(PathNames::of))
            .toList()) {
      if (!scopes.add(path, options)) {
        reportNotice(
            Notice.of(
                Notice.Kind.ERROR,
                new PathNames(path.getFileSystem(), environment).shown(PathNames.of(path)),
                "no such file or folder"));
      }
    }
    for (UpdateScope takenOver : scopes.takenOver()) {
      drop(takenOver, metadata -> {});
    }
    checkRememberedOptions(scopes.all(), options);
    return compare(scopes.all());
  }

  /** Brings all roots up to date. Those of a first build that was interrupted count too. */
  public Summary syncAll() throws IOException {
    if (roots.all().isEmpty() && store.location().hasNoCommit()) {
      store.checkpoint().earlierRoots().forEach(roots::put);
    }
    List<UpdateScope> scopes =
        roots.all().stream().map(root -> UpdateScope.of(root, store.location().files())).toList();
    checkRememberedOptions(scopes, null);
    return compare(scopes);
  }

  /** Refuses, before any file is read, remembered options whose OCR cannot run here. */
  private void checkRememberedOptions(
      Collection<UpdateScope> scopes, @Nullable FileOptions checked) {
    scopes.stream()
        .map(scope -> RootOptions.of(scope.root()).options())
        .distinct()
        .filter(options -> !options.equals(checked))
        .forEach(options -> SourceReader.checkOptions(options, environment));
  }

  /**
   * Drops all that is at or below a path. Returns the number of files, or -1 if the path is
   * unknown.
   */
  public long remove(Path given) throws IOException {
    Path path = new PathCanonicalizer(roots.all(), environment).of(given);
    String name = PathNames.of(path);
    boolean known = ocr.forget(name);
    // That an interrupted update was to read the folder around it says nothing of the path itself.
    known |=
        store.checkpoint().earlierPaths().stream().anyMatch(old -> PathNames.isWithin(old, name));
    store.checkpoint().forget(name);
    for (IndexRoot root : roots.within(name)) {
      drop(UpdateScope.of(root, path.getFileSystem()), counts::countGone);
      roots.remove(root);
      known = true;
    }
    IndexRoot outer = roots.outerRootOf(name);
    if (outer != null) {
      known |= drop(UpdateScope.ofPart(outer, path), counts::countGone);
    }
    store.setRoots(roots.all());
    return known ? counts.removed() : -1;
  }

  private boolean drop(UpdateScope scope, Consumer<SourceMetadata> dropped) throws IOException {
    boolean any = false;
    Catalog.Listing listing = catalog.list(scope.root().id(), scope.keyPrefix());
    for (CatalogEntry entry; (entry = listing.next()) != null; ) {
      if (scope.holds(entry.key())) {
        store.delete(entry.source());
        dropped.accept(entry.metadata());
        any = true;
      }
    }
    return any;
  }

  private Summary compare(Collection<UpdateScope> scopes) throws IOException {
    Map<FileSystem, Set<Path>> excludedPaths = new HashMap<>();
    beginCheckpoints(scopes);
    try (IndexingThreads workers = new IndexingThreads(store, threads, listener, ocr)) {
      for (UpdateScope scope : scopes) {
        FileSystem files = scope.path().getFileSystem();
        if (!excludedPaths.containsKey(files)) {
          excludedPaths.put(files, roots.excludedPaths(files, store.location()));
        }
        if (wasDeletedFromOuterRoot(scope)) {
          drop(scope, counts::countGone);
          roots.remove(scope.root());
          continue;
        }
        ScopeUpdater changes = new ScopeUpdater(scope, workers);
        ChangeDetector.run(
            scope, environment, requireNonNull(excludedPaths.get(files)), catalog, changes);
        roots.put(changes.root());
      }
      workers.finish();
    } catch (InterruptedException e) {
      throw interrupted();
    }
    store.setRoots(roots.all());
    return counts;
  }

  private void beginCheckpoints(Collection<UpdateScope> scopes) {
    List<IndexRoot> compared = scopes.stream().map(UpdateScope::root).toList();
    boolean readsAlike = true;
    for (IndexRoot earlier : store.checkpoint().earlierRoots()) {
      for (IndexRoot root : compared) {
        readsAlike &=
            root.id() != earlier.id()
                || (root.path().equals(earlier.path())
                    && RootOptions.of(earlier).readsAs(RootOptions.of(root).options()));
      }
    }
    store
        .checkpoint()
        .begin(
            scopes.stream().map(scope -> scope.root().path() + scope.part()).toList(),
            compared,
            scopes.stream().anyMatch(UpdateScope::named),
            readsAlike);
  }

  /**
   * A missing root may be on an unmounted disk. But if the root around it exists, it was deleted.
   */
  private boolean wasDeletedFromOuterRoot(UpdateScope scope) {
    IndexRoot outer = roots.outerRootOf(scope.root().path());
    return outer != null
        && scope.part().isEmpty()
        && Files.notExists(scope.path(), LinkOption.NOFOLLOW_LINKS)
        && Files.isDirectory(PathNames.path(scope.path().getFileSystem(), outer.path()));
  }

  private InterruptedIOException interrupted() {
    return WriteFailures.interrupted(store.location(), null);
  }

  private void reportNotice(Notice notice) {
    counts.count(notice);
    listener.notice(notice);
  }

  /** Acts on the differences in one scope. */
  private final class ScopeUpdater implements ChangeDetector.Visitor {
    private final UpdateScope scope;
    private final IndexingThreads workers;
    private final RootOptions settings;
    private final PathNames names;
    private @Nullable String sampleFile;

    ScopeUpdater(UpdateScope scope, IndexingThreads workers) {
      this.scope = scope;
      this.workers = workers;
      settings = RootOptions.of(scope.root());
      names = new PathNames(scope.path().getFileSystem(), environment);
    }

    @Override
    public void differs(WalkEntry found, @Nullable CatalogEntry old) throws IOException {
      if (old != null) {
        store.delete(old.source());
      }
      sampleFile =
          sampleFile == null && found instanceof WalkEntry.File
              ? UpdateScope.nameOf(found.name())
              : sampleFile;
      SourceMetadata before = old == null ? null : old.metadata();
      if (found instanceof WalkEntry.File file && file.regular() && reuse(file, before)) {
        return;
      }
      try {
        workers.submit(
            new IndexingThreads.Task(
                scope.root().id(),
                found,
                settings.options(),
                notice -> reportNoticeOf(scope.shown(found, names), notice),
                now -> counts.countIndexed(now, before)));
      } catch (InterruptedException e) {
        throw interrupted();
      }
    }

    /** Takes a file from an interrupted update, and returns false if it has to be read. */
    private boolean reuse(WalkEntry.File file, @Nullable SourceMetadata before) throws IOException {
      CatalogEntry saved =
          store
              .checkpoint()
              .reuse(
                  scope.root().id(),
                  file.key(),
                  entry -> ChangeDetector.isCurrent(file, entry.metadata(), settings.movedNanos()));
      if (saved == null) {
        return false;
      }
      for (StoredNotice notice : saved.metadata().notices()) {
        reportNotice(NoticeConverter.forSource(scope.shown(file, names), notice));
      }
      counts.countReused(saved.metadata(), before);
      return true;
    }

    @Override
    public void gone(CatalogEntry old) {
      store.delete(old.source());
      counts.countGone(old.metadata());
    }

    @Override
    public void same(CatalogEntry entry, SourceMetadata metadata) {
      sampleFile =
          sampleFile == null && !metadata.unopened()
              ? UpdateScope.nameOf(entry.key(), /* unopened= */ false)
              : sampleFile;
      counts.countSame(metadata);
      for (StoredNotice notice : metadata.notices()) {
        if (notice.severity() == StoredNotice.Severity.ERROR) {
          reportNotice(
              NoticeConverter.forSource(
                  scope.shown(entry.key(), metadata.unopened(), names), notice));
        }
      }
    }

    @Override
    public void unreachable(WalkEntry.Unopened folder) {
      reportNoticeOf(
          scope.shown(folder, names),
          Notice.of(
              Notice.Kind.ERROR,
              "",
              folder.reason()
                  + "; what the index has of it stays, unless 'nearfind remove' drops it"));
    }

    private void reportNoticeOf(String source, Notice notice) {
      reportNotice(NoticeConverter.forSource(source, notice));
    }

    IndexRoot root() {
      IndexRoot root = scope.root();
      return new IndexRoot(
          root.id(),
          root.path(),
          sampleFile == null || !scope.part().isEmpty() ? root.sampleFile() : sampleFile,
          settings.encode());
    }
  }
}
