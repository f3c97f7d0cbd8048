package dev.nearfind.update;

import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.store.Catalog;
import dev.nearfind.store.CatalogEntry;
import dev.nearfind.store.Names;
import dev.nearfind.store.Root;
import dev.nearfind.walk.Entry;
import dev.nearfind.walk.Walk;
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
final class Scopes {
  private static final int MAX_PARTS = 32;

  private final Map<Integer, Integer> parts = new HashMap<>();
  private final Roots roots;
  private final Catalog catalog;
  private final Map<String, Scope> scopes = new TreeMap<>();

  /** The parts of outer roots that new roots have taken over. */
  private final List<Scope> ceded = new ArrayList<>();

  Scopes(Roots roots, Catalog catalog) {
    this.roots = roots;
    this.catalog = catalog;
  }

  /** Adds a path; false if there is nothing there and nothing was. Add outer paths first. */
  boolean add(Path path, @Nullable FileOptions options) throws IOException {
    String name = Names.of(path);
    Root outer = roots.around(name);
    Root known = roots.at(name);
    if (known != null) {
      addKnown(known, path, options);
    } else if (outer != null && belongsTo(outer, path, options)) {
      if (!compares(outer, name)) {
        addPart(outer, path);
      }
    } else if (Files.notExists(path)) {
      return false;
    } else {
      FileOptions inherited = outer == null ? FileOptions.defaults() : Settings.of(outer).options();
      Root root = roots.add(path, options != null ? options : inherited);
      scopes.put(name, new Scope(root, path, "", /* rereads= */ false, /* named= */ true));
      // Where the outer root is compared, its walk will find that these are no longer its own.
      if (outer != null && !compares(outer, name)) {
        ceded.add(Scope.ofPart(outer, path));
      }
    }
    for (Root inner : roots.within(name)) {
      scopes.putIfAbsent(inner.path(), Scope.of(inner, path.getFileSystem()));
    }
    return true;
  }

  /** Each part lists the folders on its way, so for many parts one walk of the root is cheaper. */
  private void addPart(Root outer, Path path) {
    if (parts.merge(outer.id(), 1, Integer::sum) <= MAX_PARTS) {
      scopes.put(Names.of(path), Scope.ofPart(outer, path));
    } else {
      scopes.values().removeIf(scope -> scope.root().id() == outer.id());
      ceded.removeIf(scope -> scope.root().id() == outer.id());
      scopes.put(outer.path(), Scope.of(outer, path.getFileSystem()));
    }
  }

  /** Returns whether a scope of a root takes in a name already. */
  private boolean compares(Root root, String name) {
    for (int slash = name.lastIndexOf('/');
        slash >= root.path().length();
        slash = name.lastIndexOf('/', slash - 1)) {
      if (scopes.containsKey(name.substring(0, slash))) {
        return true;
      }
    }
    return false;
  }

  private void addKnown(Root root, Path path, @Nullable FileOptions options) {
    Settings old = Settings.of(root);
    Root now = root;
    if (options != null && Files.exists(path)) {
      Settings fresh = Settings.of(options, path);
      String settings =
          new Settings(options, fresh.globBase(), fresh.placed(), old.movedNanos()).encode();
      now = new Root(root.id(), root.path(), root.witness(), settings);
      roots.put(now);
    }
    scopes.put(
        root.path(),
        new Scope(now, path, "", options != null && !old.readsAs(options), /* named= */ true));
  }

  /** Returns whether naming a path gives no more than the root around it reads there anyway. */
  private boolean belongsTo(Root outer, Path path, @Nullable FileOptions options)
      throws IOException {
    if (options != null && !Settings.of(outer).options().equals(options)) {
      return false;
    }
    Scope part = Scope.ofPart(outer, path);
    if (!Files.isDirectory(path)) {
      // A file that the outer root skips as binary has to be read, now that it is named.
      boolean indexed = false;
      Catalog.Listing listing = catalog.list(outer.id(), part.keyPrefix());
      for (CatalogEntry entry; !indexed && (entry = listing.next()) != null; ) {
        indexed = part.holds(entry.key()) && Details.of(entry).documents() > 0;
      }
      if (!indexed || Files.notExists(path) || parts.getOrDefault(outer.id(), 0) > MAX_PARTS) {
        return indexed;
      }
    }
    for (Walk walk = part.walk(Set.of()); walk.hasNext(); ) {
      Entry entry = walk.next();
      if (!(entry instanceof Entry.Passed passed)
          || !(part.keyPrefix() + "/").startsWith(passed.name())) {
        return true;
      }
      if (passed.kind() != Notice.Kind.WARNING) {
        return false;
      }
    }
    return true;
  }

  Collection<Scope> all() {
    return scopes.values();
  }

  List<Scope> ceded() {
    return ceded;
  }
}
