package dev.nearfind.cli.index;

import dev.nearfind.IndexException;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.files.FileOptions;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * File options replace all those that a path was indexed with. This says which are lost by that.
 */
final class DroppedOptions {
  private DroppedOptions() {}

  /** Warns before the update, while it can still be interrupted. Null options change nothing. */
  static void warn(
      Path index, List<Path> paths, @Nullable FileOptions options, ProcessContext process)
      throws IOException {
    if (options == null) {
      return;
    }
    Map<Path, FileOptions> roots;
    try (IndexStatus status = IndexStatus.open(index, process.environment())) {
      roots = status.roots();
    } catch (IndexException firstBuild) {
      return;
    }
    for (Path path : paths) {
      FileOptions old = null;
      for (Path root = process.folder().absolute(path);
          root != null && old == null;
          root = root.getParent()) {
        old = roots.get(root);
      }
      List<String> dropped = old == null ? List.of() : FileFlags.dropped(old, options);
      if (!dropped.isEmpty()) {
        String shown = process.folder().shown(path);
        process.printMessage(
            (shown.isEmpty() ? "." : shown)
                + ": dropped "
                + String.join(" ", dropped)
                + ", since the file options that you give replace the old ones");
      }
    }
  }
}
