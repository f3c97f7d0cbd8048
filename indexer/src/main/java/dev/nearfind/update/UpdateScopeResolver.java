package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.read.Catalog;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.walk.FileWalker;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Works out what to compare for the paths that a user names, and adds roots where they are needed.
 */
final class UpdateScopeResolver {
  private static final int MAX_PARTS = 32;

  private final Map<Integer, Integer> parts = new HashMap<>();
  private final IndexRoots roots;
  private final Catalog catalog;
  private final Environment environment;
  private final Map<String, UpdateScope> scopes = new TreeMap<>();

  /** The parts of outer roots that new roots have taken over. */
  private final List<UpdateScope> takenOver = new ArrayList<>();

  UpdateScopeResolver(IndexRoots roots, Catalog catalog, Environment environment) {
    this.environment = environment;
    this.roots = roots;
    this.catalog = catalog;
  }

  /** Adds a path, or returns false if it neither exists nor is indexed. Add outer paths first. */
  boolean add(Path path, @Nullable FileOptions options) throws IOException {
    String name = PathNames.of(path);
    IndexRoot outer = roots.outerRootOf(name);
    IndexRoot known = roots.at(name);
    if (known != null) {
      addKnown(known, path, options);
    } else if (outer != null && belongsTo(outer, path, options)) {
      if (!compares(outer, name)) {
        addPart(outer, path);
      }
    } else if (Files.notExists(path)) {
      return false;
    } else {
      FileOptions inherited =
          outer == null ? FileOptions.defaults() : RootOptions.of(outer).options();
      IndexRoot root = roots.add(path, options != null ? options : inherited, environment);
      scopes.put(name, new UpdateScope(root, path, "", /* rereads= */ false, /* named= */ true));
      // If the outer root is compared too, that comparison drops the files that it has lost.
      if (outer != null && !compares(outer, name)) {
        takenOver.add(UpdateScope.ofPart(outer, path));
      }
    }
    for (IndexRoot inner : roots.within(name)) {
      scopes.putIfAbsent(inner.path(), UpdateScope.of(inner, path.getFileSystem()));
    }
    return true;
  }

  /**
   * Walking a part lists all the folders above it, so for many parts one walk of the root is
   * cheaper.
   */
  private void addPart(IndexRoot outer, Path path) {
    if (parts.merge(outer.id(), 1, Integer::sum) <= MAX_PARTS) {
      scopes.put(PathNames.of(path), UpdateScope.ofPart(outer, path));
    } else {
      scopes.values().removeIf(scope -> scope.root().id() == outer.id());
      takenOver.removeIf(scope -> scope.root().id() == outer.id());
      scopes.put(outer.path(), UpdateScope.of(outer, path.getFileSystem()));
    }
  }

  /** Returns whether a name lies within a scope of this root that has been added already. */
  private boolean compares(IndexRoot root, String name) {
    for (int slash = name.lastIndexOf('/');
        slash >= root.path().length();
        slash = name.lastIndexOf('/', slash - 1)) {
      if (scopes.containsKey(name.substring(0, slash))) {
        return true;
      }
    }
    return false;
  }

  private void addKnown(IndexRoot root, Path path, @Nullable FileOptions options) {
    RootOptions old = RootOptions.of(root);
    IndexRoot now = root;
    if (options != null && Files.exists(path)) {
      RootOptions fresh = RootOptions.of(options, path, environment);
      String settings =
          new RootOptions(options, fresh.globBase(), fresh.path(), old.movedNanos()).encode();
      now = new IndexRoot(root.id(), root.path(), root.sampleFile(), settings);
      roots.put(now);
    }
    scopes.put(
        root.path(),
        new UpdateScope(
            now, path, "", options != null && !old.readsAs(options), /* named= */ true));
  }

  /** Returns whether the outer root already reads a path, so that it needs no root of its own. */
  private boolean belongsTo(IndexRoot outer, Path path, @Nullable FileOptions options)
      throws IOException {
    if (options != null && !RootOptions.of(outer).options().equals(options)) {
      return false;
    }
    UpdateScope part = UpdateScope.ofPart(outer, path);
    if (!Files.isDirectory(path)) {
      // A file that the outer root skips as binary has to be read, now that it is named.
      boolean indexed = false;
      Catalog.Listing listing = catalog.list(outer.id(), part.keyPrefix());
      for (CatalogEntry entry; !indexed && (entry = listing.next()) != null; ) {
        indexed = part.holds(entry.key()) && entry.metadata().documents() > 0;
      }
      if (!indexed || Files.notExists(path) || parts.getOrDefault(outer.id(), 0) > MAX_PARTS) {
        return indexed;
      }
    }
    for (FileWalker walk = part.walk(Set.of(), environment); walk.hasNext(); ) {
      WalkEntry entry = walk.next();
      if (!(entry instanceof WalkEntry.Unopened unopened)
          || !(part.keyPrefix() + "/").startsWith(unopened.name())) {
        return true;
      }
      if (unopened.kind() != Notice.Kind.WARNING) {
        return false;
      }
    }
    return true;
  }

  Collection<UpdateScope> all() {
    return scopes.values();
  }

  List<UpdateScope> takenOver() {
    return takenOver;
  }
}
