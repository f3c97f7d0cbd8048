package dev.nearfind.store.read;

import dev.nearfind.Environment;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.text.path.PathNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts a user's path to the form that the index knows it by, so that a file which is reached
 * through a symbolic link is not indexed twice.
 */
public final class PathCanonicalizer {
  private final List<IndexRoot> roots;
  private final Environment environment;
  private final Set<String> names = new HashSet<>();
  private @Nullable Map<Path, Path> byRealPath;

  public PathCanonicalizer(List<IndexRoot> roots, Environment environment) {
    this.environment = environment;
    this.roots = roots;
    roots.forEach(root -> names.add(root.path()));
  }

  /**
   * Makes a path absolute and normal. If it leads through a link into the working folder, the
   * result lies below the working folder.
   */
  public static Path absolute(Path given, Environment environment) {
    Path whole = environment.resolve(given);
    Path current = environment.resolve(given.getFileSystem().getPath(""));
    // "link/.." is the parent of the link's target, so normalising alone would get it wrong.
    Path path =
        whole.equals(whole.normalize()) || real(whole).equals(real(whole.normalize()))
            ? whole.normalize()
            : real(whole);
    for (Path above = path; above != null && !path.startsWith(current); above = above.getParent()) {
      if (real(above).equals(current)) {
        return current.resolve(above.relativize(path));
      }
    }
    return path;
  }

  /**
   * As {@link #absolute}, but a path that leads through a link into a root is put below that root.
   */
  public Path of(Path given) {
    Path path = absolute(given, environment);
    for (Path above = path; above != null; above = above.getParent()) {
      if (names.contains(PathNames.of(above))) {
        return path;
      }
    }
    if (byRealPath == null) {
      byRealPath = new HashMap<>();
      for (IndexRoot root : roots) {
        Path known = PathNames.path(path.getFileSystem(), root.path());
        byRealPath.put(real(known), known);
      }
    }
    Path real = real(path);
    for (Path above = real; above != null; above = above.getParent()) {
      Path root = byRealPath.get(above);
      if (root != null) {
        return root.resolve(above.relativize(real));
      }
    }
    return path;
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.normalize();
    }
  }
}
