package dev.nearfind.update;

import dev.nearfind.files.FileOptions;
import dev.nearfind.store.Home;
import dev.nearfind.store.Names;
import dev.nearfind.store.Root;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The roots of an index, and which of them a path belongs to. A file belongs to the innermost root
 * that holds it, so none is indexed twice.
 */
public final class Roots {
  private final NavigableMap<String, Root> byPath = new TreeMap<>();
  private int lastId;

  public Roots(List<Root> roots) {
    roots.forEach(this::put);
  }

  public List<Root> all() {
    return List.copyOf(byPath.values());
  }

  void put(Root root) {
    byPath.put(root.path(), root);
    lastId = Math.max(lastId, root.id());
  }

  void remove(Root root) {
    byPath.remove(root.path());
  }

  @Nullable Root at(String name) {
    return byPath.get(name);
  }

  Root add(Path path, FileOptions options) {
    Root root = new Root(lastId + 1, Names.of(path), "", Settings.of(options, path).encode());
    put(root);
    return root;
  }

  /** Returns the innermost root that holds a name, other than the one at that name. */
  @Nullable Root around(String name) {
    for (int slash = name.lastIndexOf('/'); slash >= 0; slash = name.lastIndexOf('/', slash - 1)) {
      Root root = byPath.get(name.substring(0, slash));
      if (root != null) {
        return root;
      }
    }
    return null;
  }

  /** Returns the roots at and below a name. */
  List<Root> within(String name) {
    return byPath.subMap(name, name + "0").values().stream()
        .filter(root -> Names.isWithin(root.path(), name))
        .toList();
  }

  /** Returns the paths that a walk leaves to others: those of the roots, and the index's own. */
  public Set<Path> claimed(FileSystem files, Home home) throws IOException {
    Set<Path> paths = new HashSet<>();
    byPath.keySet().forEach(name -> paths.add(Names.path(files, name)));
    home.realPath().ifPresent(paths::add);
    return paths;
  }
}
