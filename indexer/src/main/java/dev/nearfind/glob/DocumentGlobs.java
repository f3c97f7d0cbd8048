package dev.nearfind.glob;

import dev.nearfind.Environment;
import dev.nearfind.glob.GlobSet.Decision;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps the documents that a walk with the same globs would read. It asks the {@link GlobSet} what
 * the walk would ask: about each folder below the place where the walk starts, and then about the
 * file. Immutable.
 */
public final class DocumentGlobs implements DocumentName.Filter {
  /** Supplies the roots of an index, which are read only if they matter. */
  public interface Roots {
    Collection<Path> get() throws IOException;
  }

  private final GlobSet globs;

  /** The paths that the user named. A walk reads such a file whatever the globs say. */
  private final Set<String> named;

  /** The folders where walks would start. */
  private final Set<String> starts;

  private DocumentGlobs(GlobSet globs, Set<String> named, Set<String> starts) {
    this.globs = globs;
    this.named = named;
    this.starts = starts;
  }

  /** Returns a filter that tests every folder in a name, and refuses a malformed glob. */
  public static DocumentGlobs of(List<String> globs) {
    return new DocumentGlobs(new GlobSet(globs), Set.of(), Set.of());
  }

  /** Returns the filter for a search of some paths of an index, or with none, of all its roots. */
  public DocumentGlobs startingAt(List<Path> paths, Roots roots, Environment environment)
      throws IOException {
    Set<String> names = shown(paths, environment);
    boolean rootsMatter = paths.isEmpty() && globs.canExcludeFolders();
    return new DocumentGlobs(globs, names, rootsMatter ? shown(roots.get(), environment) : names);
  }

  private static Set<String> shown(Collection<Path> paths, Environment environment) {
    Set<String> shown = new HashSet<>();
    for (Path path : paths) {
      PathNames names = new PathNames(path.getFileSystem(), environment);
      shown.add(names.shown(PathNames.of(environment.resolve(path))));
    }
    return shown;
  }

  @Override
  public boolean accepts(DocumentName name) {
    String file = name.file();
    if (named.contains(file) || named.contains(name.toString())) {
      return true;
    }
    for (int end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      String folder = file.substring(0, end);
      if (starts.contains(folder)) {
        break;
      }
      String last = folder.substring(folder.lastIndexOf('/') + 1);
      boolean dots = last.equals(".") || last.equals("..");
      if (!dots && globs.decide(folder, /* folder= */ true) == Decision.EXCLUDED) {
        return false;
      }
    }
    return globs.decide(file, /* folder= */ false) != Decision.EXCLUDED;
  }
}
