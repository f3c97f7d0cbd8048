package dev.nearfind.walk;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.Notice;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a {@link FileWalker} found: a file to read, or something that is not to be opened. */
public sealed interface WalkEntry {
  /**
   * Returns the path from the root with '/' between parts, or "" for the root itself. A folder's
   * name ends with '/'. A byte that is not UTF-8 is written as {@code \xE9}.
   */
  String name();

  /**
   * Returns the name, plus the member separator for an archive that is to be read, so that it sorts
   * as its members do. Entries come in strictly rising code point order of their keys.
   */
  String key();

  /**
   * A file to read.
   *
   * @param path what to open; it cannot always be rebuilt from the name
   * @param named whether it is the root itself
   * @param regular false for a pipe or a device, which is read only when named
   */
  record File(
      String name,
      String key,
      Path path,
      long size,
      long modifiedNanos,
      boolean named,
      boolean regular)
      implements WalkEntry {
    /** Returns the path from the root on, with the root's own name but not the folders above it. */
    public String nameWithRoot() {
      int rootDepth = path.getNameCount() - (named ? 0 : name.split("/", -1).length);
      String root = rootDepth > 0 ? FileNameDecoder.asPrefix(path.getName(rootDepth - 1)) : "";
      return named ? root.substring(0, Math.max(0, root.length() - 1)) : root + name;
    }
  }

  /**
   * A file or a whole folder that is not read. A warning about a faulty ignore file also takes this
   * form: it has the name of the folder, and that folder's entries still follow.
   */
  record Unopened(String name, Notice.Kind kind, String reason, @Nullable Reason unread)
      implements WalkEntry {
    /** Makes an entry that counts as not searched only if it is an error. */
    public Unopened(String name, Notice.Kind kind, String reason) {
      this(name, kind, reason, kind == Notice.Kind.ERROR ? Reason.UNREADABLE : null);
    }

    /** Returns the reason as a notice that names no member. */
    public Notice notice() {
      return Notice.of(kind, "", reason, unread);
    }

    @Override
    public String key() {
      return name;
    }
  }
}
