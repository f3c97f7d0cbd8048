package dev.nearfind.frontend.index;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.update.RootOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A file or folder that an index holds, with all that is needed to index it again in the same way.
 *
 * @param globBase the absolute folder that the globs of its options are relative to
 */
public record IndexedRoot(Path path, FileOptions options, Path globBase) {
  /** Returns the roots of the latest commit. */
  public static List<IndexedRoot> allOf(Path index, Environment environment) throws IOException {
    List<IndexedRoot> roots = new ArrayList<>();
    try (IndexLocation location = IndexLocation.existing(index, environment);
        IndexSnapshot snapshot = IndexSnapshot.open(location)) {
      for (IndexRoot root : snapshot.metadata().roots()) {
        Path path = PathNames.path(location.files(), root.path());
        RootOptions stored = RootOptions.of(root);
        roots.add(
            new IndexedRoot(path, stored.options(), path.resolve(stored.globBase()).normalize()));
      }
    }
    return roots;
  }
}
