package dev.nearfind.update;

import static java.util.Objects.requireNonNull;

import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.files.Summary;
import dev.nearfind.files.UpdateListener;
import dev.nearfind.store.Catalog;
import dev.nearfind.store.CatalogEntry;
import dev.nearfind.store.Names;
import dev.nearfind.store.Root;
import dev.nearfind.store.Spelling;
import dev.nearfind.walk.Entry;
import dev.nearfind.write.StoreWriter;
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

/** One change to the files in an index. It leaves the commit to its caller. */
public final class Update {
  private final StoreWriter store;
  private final int threads;
  private final UpdateListener listener;
  private final Roots roots;
  private final Catalog catalog;
  private final UpdateCounts tally = new UpdateCounts();

  public Update(StoreWriter store, int threads, UpdateListener listener) throws IOException {
    this.store = store;
    this.threads = threads;
    this.listener = listener;
    roots = new Roots(store.roots());
    catalog = store.catalog();
  }

  /** Brings paths up to date, with the options given or else those that are remembered. */
  public Summary sync(List<Path> paths, @Nullable FileOptions options) throws IOException {
    Scopes scopes = new Scopes(roots, catalog);
    for (Path path :
        paths.stream()
            .map(new Spelling(roots.all())::of)
            .distinct()
            .sorted(Comparator.comparing(Names::of))
            .toList()) {
      if (!scopes.add(path, options)) {
        tell(
            Notice.of(
                Notice.Kind.ERROR,
                new Names(path.getFileSystem()).shown(Names.of(path)),
                "no such file or folder"));
      }
    }
    for (Scope ceded : scopes.ceded()) {
      drop(ceded, details -> {});
    }
    return compare(scopes.all());
  }

  public Summary syncAll() throws IOException {
    return compare(roots.all().stream().map(root -> Scope.of(root, store.home().files())).toList());
  }

  /** Drops all that is at or below a path. Returns the number of files, or -1 if it had nothing. */
  public long remove(Path given) throws IOException {
    Path path = new Spelling(roots.all()).of(given);
    String name = Names.of(path);
    boolean known = false;
    for (Root root : roots.within(name)) {
      drop(Scope.of(root, path.getFileSystem()), tally::countGone);
      roots.remove(root);
      known = true;
    }
    Root outer = roots.around(name);
    if (outer != null) {
      known |= drop(Scope.ofPart(outer, path), tally::countGone);
    }
    store.setRoots(roots.all());
    return known ? tally.removed() : -1;
  }

  private boolean drop(Scope scope, Consumer<Details> dropped) throws IOException {
    boolean any = false;
    Catalog.Listing listing = catalog.list(scope.root().id(), scope.keyPrefix());
    for (CatalogEntry entry; (entry = listing.next()) != null; ) {
      if (scope.holds(entry.key())) {
        store.delete(entry.source());
        dropped.accept(Details.of(entry));
        any = true;
      }
    }
    return any;
  }

  private Summary compare(Collection<Scope> scopes) throws IOException {
    Map<FileSystem, Set<Path>> claimed = new HashMap<>();
    try (Workers workers = new Workers(store, threads, listener)) {
      for (Scope scope : scopes) {
        FileSystem files = scope.path().getFileSystem();
        if (!claimed.containsKey(files)) {
          claimed.put(files, roots.claimed(files, store.home()));
        }
        if (wasDeletedFromOuterRoot(scope)) {
          drop(scope, tally::countGone);
          roots.remove(scope.root());
          continue;
        }
        Changes changes = new Changes(scope, workers);
        Comparison.run(scope, requireNonNull(claimed.get(files)), catalog, changes);
        roots.put(changes.root());
      }
      workers.finish();
    } catch (InterruptedException e) {
      throw interrupted();
    }
    store.setRoots(roots.all());
    return tally;
  }

  /** A root that is missing from another which is there was deleted, and is no unmounted disk. */
  private boolean wasDeletedFromOuterRoot(Scope scope) {
    Root outer = roots.around(scope.root().path());
    return outer != null
        && scope.part().isEmpty()
        && Files.notExists(scope.path(), LinkOption.NOFOLLOW_LINKS)
        && Files.isDirectory(Names.path(scope.path().getFileSystem(), outer.path()));
  }

  private static InterruptedIOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("the update was interrupted; the index stays as it was");
  }

  private void tell(Notice notice) {
    tally.count(notice);
    listener.notice(notice);
  }

  /** Acts on the differences in one scope. */
  private final class Changes implements Comparison.Visitor {
    private final Scope scope;
    private final Workers workers;
    private final Settings settings;
    private final Names names;
    private @Nullable String witness;

    Changes(Scope scope, Workers workers) {
      this.scope = scope;
      this.workers = workers;
      settings = Settings.of(scope.root());
      names = new Names(scope.path().getFileSystem());
    }

    @Override
    public void differs(Entry found, @Nullable CatalogEntry old) throws IOException {
      if (old != null) {
        store.delete(old.source());
      }
      witness =
          witness == null && found instanceof Entry.File ? Scope.nameOf(found.key()) : witness;
      Details before = old == null ? null : Details.of(old);
      try {
        workers.submit(
            new Workers.Task(
                scope.root().id(),
                found,
                settings.options(),
                notice -> tellOf(found.key(), notice),
                now -> tally.countTaken(now, before)));
      } catch (InterruptedException e) {
        throw interrupted();
      }
    }

    @Override
    public void gone(CatalogEntry old) {
      store.delete(old.source());
      tally.countGone(Details.of(old));
    }

    @Override
    public void same(CatalogEntry entry, Details details) {
      witness = witness == null && !details.passed() ? Scope.nameOf(entry.key()) : witness;
      tally.countSame(details);
      for (Notice notice : details.notices()) {
        if (notice.kind() == Notice.Kind.ERROR) {
          tellOf(entry.key(), notice);
        }
      }
    }

    @Override
    public void unreachable(Entry.Passed folder) {
      tellOf(
          folder.key(),
          Notice.of(
              Notice.Kind.ERROR,
              "",
              folder.reason()
                  + "; what the index has of it stays, unless 'nearfind remove' drops it"));
    }

    private void tellOf(String key, Notice notice) {
      tell(scope.naming(key, notice, names));
    }

    Root root() {
      Root root = scope.root();
      return new Root(
          root.id(),
          root.path(),
          witness == null || !scope.part().isEmpty() ? root.witness() : witness,
          settings.encode());
    }
  }
}
