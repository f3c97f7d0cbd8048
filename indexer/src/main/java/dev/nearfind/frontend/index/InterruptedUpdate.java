package dev.nearfind.frontend.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.read.Checkpoint;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.update.RootOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells of an update that has saved some of its work and not finished. It may still be running. */
public final class InterruptedUpdate {
  private InterruptedUpdate() {}

  /** Returns its paths, each with its options; none if there is no such update. */
  public static Map<Path, FileOptions> pathsOf(Path index, Environment environment)
      throws IOException {
    Map<Path, FileOptions> paths = new LinkedHashMap<>();
    try (IndexLocation location = IndexLocation.existing(index, environment);
        Checkpoint checkpoint = Checkpoint.open(location)) {
      for (String path : checkpoint == null ? List.<String>of() : checkpoint.paths()) {
        requireNonNull(checkpoint).metadata().roots().stream()
            .filter(root -> PathNames.isWithin(path, root.path()))
            .max(Comparator.comparing(IndexRoot::path))
            .ifPresent(
                root ->
                    paths.put(
                        PathNames.path(location.files(), path), RootOptions.of(root).options()));
      }
    }
    return paths;
  }
}
