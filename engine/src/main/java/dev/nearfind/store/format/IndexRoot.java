package dev.nearfind.store.format;

import dev.nearfind.text.path.PathNames;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file or folder that was given to the indexer. Documents are stored under its id, so that they
 * follow it when it moves.
 *
 * @param path its absolute name, as {@link PathNames#of} gives it
 * @param sampleFile the name of one file in it, relative to its path. After a move, looking for
 *     this file shows where the root is
 * @param settings how it is read, as encoded {@link RootSettings}
 */
public record IndexRoot(int id, String path, String sampleFile, String settings) {
  /** Returns this root after its index has moved. Its path changes if it moved with the index. */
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
      // The sample is in both places or neither. If the index was copied, so was the root.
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
