package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.text.path.PathNames;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The roots of an index, and which of them a path belongs to. A file belongs to the innermost root
 * that holds it, so none is indexed twice.
 */
public final class IndexRoots {
  private final NavigableMap<String, IndexRoot> byPath = new TreeMap<>();
  private int lastId;

  /** The ids that an interrupted update gave to new roots, by their paths. */
  private final Map<String, Integer> reservedIds = new HashMap<>();

  public IndexRoots(List<IndexRoot> roots) {
    roots.forEach(this::put);
  }

  /** Keeps the ids of these roots for them, so that what was read of them can be reused. */
  void reserveIds(List<IndexRoot> interrupted) {
    for (IndexRoot root : interrupted) {
      if (byPath.values().stream().noneMatch(other -> other.id() == root.id())) {
        reservedIds.put(root.path(), root.id());
        lastId = Math.max(lastId, root.id());
      }
    }
  }

  public List<IndexRoot> all() {
    return List.copyOf(byPath.values());
  }

  void put(IndexRoot root) {
    byPath.put(root.path(), root);
    lastId = Math.max(lastId, root.id());
  }

  void remove(IndexRoot root) {
    byPath.remove(root.path());
  }

  @Nullable IndexRoot at(String name) {
    return byPath.get(name);
  }

  IndexRoot add(Path path, FileOptions options, Environment environment) {
    IndexRoot root =
        new IndexRoot(
            reservedIds.getOrDefault(PathNames.of(path), lastId + 1),
            PathNames.of(path),
            "",
            RootOptions.of(options, path, environment).encode());
    put(root);
    return root;
  }

  /** Returns the innermost root that holds a name, other than the one at that name. */
  @Nullable IndexRoot outerRootOf(String name) {
    for (int slash = name.lastIndexOf('/'); slash >= 0; slash = name.lastIndexOf('/', slash - 1)) {
      IndexRoot root = byPath.get(name.substring(0, slash));
      if (root != null) {
        return root;
      }
    }
    return null;
  }

  /** Returns the roots at and below a name. */
  List<IndexRoot> within(String name) {
    return byPath.subMap(name, name + "0").values().stream()
        .filter(root -> PathNames.isWithin(root.path(), name))
        .toList();
  }

  /**
   * Returns the paths that the walk of an outer root leaves out: all roots, and the index itself.
   */
  public Set<Path> excludedPaths(FileSystem files, IndexLocation location) throws IOException {
    Set<Path> paths = new HashSet<>();
    byPath.keySet().forEach(name -> paths.add(PathNames.path(files, name)));
    location.realPath().ifPresent(paths::add);
    return paths;
  }
}
