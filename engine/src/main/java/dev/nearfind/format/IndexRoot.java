package dev.nearfind.format;

import dev.nearfind.name.PathNames;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file or folder that was given to the indexer. Documents are stored under its id, so that they
 * follow it when it moves.
 *
 * @param path its absolute name, as {@link PathNames#of} gives it
 * @param sampleFile the name of some file in it, after its path, by which to know it in a new place
 * @param settings how it is read, in the indexer's words
 */
public record IndexRoot(int id, String path, String sampleFile, String settings) {
  /** Returns this root after its index has moved: moved along with it, unless it stayed behind. */
  IndexRoot afterMove(Path oldFolder, Path newFolder) {
    try {
      Path old = PathNames.path(newFolder.getFileSystem(), path);
      IndexRoot moved =
          new IndexRoot(
              id, PathNames.of(newFolder.resolve(oldFolder.relativize(old))), sampleFile, settings);
      FileSystem files = newFolder.getFileSystem();
      boolean sampleAtNewPath = moved.exists(files, sampleFile);
      boolean sampleAtOldPath = exists(files, sampleFile);
      if (sampleAtNewPath != sampleAtOldPath) {
        return sampleAtNewPath ? moved : this;
      }
      // Where both places would do, the root came along if the index is a copy.
      boolean copied = Files.exists(oldFolder.resolve(IndexSchema.MARKER_FILE));
      return moved.exists(files, "") && (copied || !exists(files, "")) ? moved : this;
    } catch (IllegalArgumentException onAnotherFileSystem) {
      return this;
    }
  }

  private boolean exists(FileSystem files, String name) {
    return Files.exists(PathNames.path(files, path + name));
  }
}
