package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.read.SourceReader;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.walk.FileWalker;
import dev.nearfind.walk.WalkEntry;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A root, or a part of one, that is to be compared with the disk.
 *
 * @param path the root's own path, on the file system where its files are
 * @param part the file or folder within it, as {@code /a/b}; empty for all of it
 * @param rereads whether its files are now read in another way, so that none is up to date
 * @param named whether the user named it just now, so that even a pipe is read
 */
public record UpdateScope(IndexRoot root, Path path, String part, boolean rereads, boolean named) {
  /** Returns the whole of a root, as it was last indexed. */
  public static UpdateScope of(IndexRoot root, FileSystem files) {
    return new UpdateScope(
        root, PathNames.path(files, root.path()), "", /* rereads= */ false, /* named= */ false);
  }

  /** Returns the part of a root that is at a path inside it. */
  static UpdateScope ofPart(IndexRoot outer, Path path) {
    Path outerPath = PathNames.path(path.getFileSystem(), outer.path());
    return new UpdateScope(
        outer,
        outerPath,
        PathNames.of(path).substring(outer.path().length()),
        /* rereads= */ false,
        /* named= */ true);
  }

  /** Returns the display name of an entry of a walk. */
  public String shown(WalkEntry entry, PathNames names) {
    return names.shown(root.path() + nameOf(entry.name()));
  }

  /** Returns the name that users see for the catalog entry with a key. */
  public String shown(String key, boolean unopened, PathNames names) {
    return names.shown(root.path() + nameOf(key, unopened));
  }

  /**
   * Returns what follows a root's path in the full name of an entry with this {@link
   * WalkEntry#name}.
   */
  public static String nameOf(String name) {
    return name.isEmpty() ? "" : "/" + name;
  }

  /**
   * Returns what follows the root's path in the full name for a catalog key. The key of an archive
   * ends with the member separator, but so does that of a skipped folder whose name ends with
   * {@code !}, so only the key of a file that was opened is stripped.
   */
  static String nameOf(String key, boolean unopened) {
    return nameOf(unopened ? key : DocumentName.stripMemberPrefix(key));
  }

  /** Returns the prefix of all keys in the part. Keys outside it may have the prefix too. */
  String keyPrefix() {
    return part.isEmpty() ? "" : part.substring(1);
  }

  boolean holds(String key) {
    return part.isEmpty()
        || PathNames.isWithin("/" + key, part)
        || (key.equals(DocumentName.memberPrefix(keyPrefix())) && SourceReader.isArchive(part));
  }

  /** Walks the part as a walk of the whole root would, without the paths of other roots. */
  public FileWalker walk(Set<Path> others, Environment environment) {
    RootOptions settings = RootOptions.of(root);
    Path target = part.isEmpty() ? path : path.resolve(keyPrefix());
    Predicate<Path> leaveOut =
        other ->
            (others.contains(other) && !other.equals(path))
                || (!part.isEmpty() && !other.startsWith(target) && !target.startsWith(other));
    return new FileWalker(
        path,
        settings.options(),
        path.resolve(settings.globBase()).normalize(),
        SourceReader::isArchive,
        leaveOut,
        environment);
  }
}
