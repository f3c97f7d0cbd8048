package dev.nearfind.spark;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A sharded index on a Hadoop file system.
 *
 * <pre>
 * manifest-1, manifest-2, ...
 * shards/NAME/         an ordinary index
 * shards/NAME.ids      the ids of its documents
 * </pre>
 */
final class ShardedIndexFolder {
  static final String IDS = ".ids";

  private static final String MANIFEST = "manifest-";
  private static final String SHARDS = "shards";

  /** The option for create-if-absent on an object store, where a rename is not atomic. */
  private static final String IF_ABSENT = "fs.option.create.conditional.overwrite";

  private final FileSystem files;
  private final Path root;

  ShardedIndexFolder(String location, Configuration configuration) throws IOException {
    Path path = new Path(location);
    FileSystem found = path.getFileSystem(configuration);
    // The raw file system writes no .crc files into the shards, which have checksums of their own.
    files = found instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : found;
    root = found.makeQualified(path);
  }

  FileSystem files() {
    return files;
  }

  /** Returns the full address, which means the same on every machine. */
  String location() {
    return root.toString();
  }

  boolean isLocal() {
    return root.toUri().getScheme().equals("file");
  }

  static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }

  /** Returns the path of a shard, or of another entry of the folder of shards. */
  Path entry(String name) {
    return new Path(new Path(root, SHARDS), name);
  }

  List<String> entries() throws IOException {
    return list(new Path(root, SHARDS));
  }

  private List<String> list(Path folder) throws IOException {
    try {
      return Arrays.stream(files.listStatus(folder))
          .map(FileStatus::getPath)
          .map(Path::getName)
          .filter(name -> !name.startsWith("."))
          .toList();
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  /** Returns the latest manifest, or {@link ShardManifest#NONE} if an index could be made here. */
  ShardManifest latest() throws IOException {
    List<String> names = list(root);
    long generation =
        names.stream()
            .filter(name -> name.matches(MANIFEST + "\\d{1,18}"))
            .mapToLong(name -> Long.parseLong(name.substring(MANIFEST.length())))
            .max()
            .orElse(0);
    if (generation > 0) {
      Path file = new Path(root, MANIFEST + generation);
      return ShardManifest.decode(generation, read(file), file.toString());
    }
    if (!List.of(SHARDS).containsAll(names)) {
      throw new IndexException(
          Reason.FOREIGN, root + " holds other files, and is not a sharded nearfind index", null);
    }
    return ShardManifest.NONE;
  }

  /**
   * Publishes a manifest atomically. Returns false if another append has taken its generation.
   *
   * @param draft a unique name for a temporary entry, which the caller must delete
   */
  boolean commit(ShardManifest manifest, String draft) throws IOException {
    Path target = new Path(root, MANIFEST + manifest.generation());
    byte[] bytes = manifest.encode();
    try {
      publish(bytes, entry(draft), target);
    } catch (IOException e) {
      if (!files.exists(target)) {
        throw e;
      }
    }
    // A call that failed may still have taken effect, so read the file to see whose it is.
    return Arrays.equals(bytes, read(target));
  }

  private void publish(byte[] bytes, Path draft, Path target) throws IOException {
    if (files.hasPathCapability(target, IF_ABSENT)) {
      FSDataOutputStreamBuilder<?, ?> file = files.createFile(target);
      try (OutputStream out = file.must(IF_ABSENT, true).build()) {
        out.write(bytes);
      }
      return;
    }
    // An earlier draft could be a link to a manifest, so it is never written over.
    files.delete(draft, /* recursive= */ false);
    try (var out = files.create(draft)) {
      out.write(bytes);
      out.hsync();
    }
    if (isLocal() && link(draft, target)) {
      return;
    }
    if (files.exists(target) || !files.rename(draft, target)) {
      throw new IOException("cannot rename " + draft + " to " + target);
    }
  }

  /** Publishes by a hard link, which unlike a local rename fails if the target exists. */
  private static boolean link(Path draft, Path target) throws IOException {
    try {
      Files.createLink(local(target), local(draft));
      return true;
    } catch (FileSystemException | UnsupportedOperationException e) {
      return false;
    }
  }

  private byte[] read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return in.readAllBytes();
    }
  }

  IndexException damaged(String entry, String problem) {
    return new IndexException(
        Reason.DAMAGED, entry(entry) + " " + problem + "; restore it, or index again", null);
  }
}
