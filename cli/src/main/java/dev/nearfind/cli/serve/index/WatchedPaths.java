package dev.nearfind.cli.serve.index;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.nearfind.frontend.index.IndexInputs;
import dev.nearfind.text.path.PathNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The paths that one walk of an index's roots depended on, and what a change to each means. */
final class WatchedPaths implements IndexInputs.Visitor {
  /** What a notification calls for. */
  enum Effect {
    NONE,
    UPDATE,
    /** The set of folders to watch may have changed too. */
    REWALK_AND_UPDATE
  }

  private final Path index;
  private final Consumer<Path> watchFolder;
  private final Set<Path> roots = new HashSet<>();
  private final Set<Path> ignoreFiles = new HashSet<>();

  /** The folders above roots and ignore files. Only their creation, deletion or renaming counts. */
  private final Set<Path> ancestors = new HashSet<>();

  private final Set<Path> folders = new HashSet<>();
  private final Set<String> skipped = new HashSet<>();

  /** Makes an empty set, which passes each folder that has to be watched to {@code watchFolder}. */
  WatchedPaths(Path index, Consumer<Path> watchFolder) {
    this.index = index;
    this.watchFolder = watchFolder;
  }

  @Override
  public void root(Path root) {
    roots.add(root);
    watchAncestors(root);
  }

  @Override
  public void folder(Path folder) {
    folders.add(folder);
    watchFolder.accept(folder);
  }

  @Override
  public void ignoreFile(Path file) {
    ignoreFiles.add(file);
    watchAncestors(file);
  }

  @Override
  public void skipped(String name) {
    skipped.add(name);
  }

  private void watchAncestors(Path path) {
    for (Path at = path.getParent(); at != null && ancestors.add(at); at = at.getParent()) {
      watchFolder.accept(at);
    }
  }

  /** Returns whether notifications from a folder can matter. */
  boolean needs(Path folder) {
    return ancestors.contains(folder) || isIndexed(folder);
  }

  private boolean isIndexed(Path folder) {
    return folders.contains(folder)
        && (roots.contains(folder) || !skipped.contains(PathNames.of(folder)));
  }

  /** Judges a notification about an entry of a watched folder. */
  Effect effectOf(WatchEvent.Kind<?> kind, Path folder, Path name) {
    Path path = folder.resolve(name);
    boolean modified = kind.equals(ENTRY_MODIFY);
    // Some systems report a folder as modified whenever one of its entries is.
    if ((ignoreFiles.contains(path) && !(modified && Files.isDirectory(path)))
        || (ancestors.contains(path) && !modified)) {
      return Effect.REWALK_AND_UPDATE;
    }
    if (!roots.contains(path)) {
      if (path.equals(index) || !isIndexed(folder)) {
        return Effect.NONE;
      }
      if (modified && skipped.contains(PathNames.of(path))) {
        return Effect.NONE;
      }
    }
    if (kind.equals(ENTRY_CREATE)) {
      skipped.remove(PathNames.of(path)); // The rules may judge the new entry differently.
    }
    return folders.contains(path)
            || IndexInputs.affectsIgnoreRules(name.toString())
            || Files.isDirectory(path)
        ? Effect.REWALK_AND_UPDATE
        : Effect.UPDATE;
  }
}
