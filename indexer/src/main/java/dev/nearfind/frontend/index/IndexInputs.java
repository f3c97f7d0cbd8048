package dev.nearfind.frontend.index;

import dev.nearfind.Environment;
import dev.nearfind.files.Notice;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.update.IndexRoots;
import dev.nearfind.update.UpdateScope;
import dev.nearfind.walk.FileWalker;
import dev.nearfind.walk.WalkEntry;
import dev.nearfind.walk.WalkObserver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Lists what an update of an index depends on, so that a watcher can follow just that. */
public final class IndexInputs {
  /** Takes the inputs. Each path comes before it is read, so a watcher misses no change to it. */
  public interface Visitor {
    /** Takes a root, which may be a file or a folder, or be missing. */
    void root(Path root);

    /** Takes a folder whose entries are read. */
    void folder(Path folder);

    /** Takes a path that affects the ignore rules, or would if it existed. */
    void ignoreFile(Path file);

    /**
     * Takes the absolute name, with no final slash, of a file or folder that is left out. Another
     * index is recognised by its entries, so it has been passed to {@link #folder} already.
     */
    void skipped(String name);
  }

  private IndexInputs() {}

  /** Returns whether a file or folder with this name affects the ignore rules in its folder. */
  public static boolean affectsIgnoreRules(String name) {
    return FileWalker.affectsIgnoreRules(name);
  }

  /** Walks the roots of the latest commit as an update would, and opens no document. */
  public static void visit(Path index, Environment environment, Visitor visitor)
      throws IOException {
    try (IndexLocation location = IndexLocation.existing(index, environment);
        IndexSnapshot snapshot = IndexSnapshot.open(location)) {
      List<IndexRoot> roots = snapshot.metadata().roots();
      Set<Path> excluded = new IndexRoots(roots).excludedPaths(location.files(), location);
      for (IndexRoot root : roots) {
        UpdateScope scope = UpdateScope.of(root, location.files());
        visitor.root(scope.path());
        visitEntries(root, scope.walk(excluded, environment), visitor);
      }
    }
  }

  private static void visitEntries(IndexRoot root, FileWalker walk, Visitor visitor) {
    walk.setObserver(
        new WalkObserver() {
          @Override
          public void beforeListing(Path folder) {
            visitor.folder(folder);
          }

          @Override
          public void beforeReadingRules(Path file) {
            visitor.ignoreFile(file);
          }
        });
    while (walk.hasNext()) {
      if (walk.next() instanceof WalkEntry.Unopened entry && entry.kind() == Notice.Kind.SKIPPED) {
        String name = root.path() + UpdateScope.nameOf(entry.name());
        visitor.skipped(name.endsWith("/") ? name.substring(0, name.length() - 1) : name);
      }
    }
  }
}
