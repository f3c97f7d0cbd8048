package dev.nearfind.name;

import dev.nearfind.text.Utf8;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Arrays;

/** Turns paths into the names of documents, which have {@code /} between their parts. */
public final class PathNames {
  private final String folder;
  private final byte[] folderBytes;

  /** Names documents relative to the current folder of a file system. */
  public PathNames(FileSystem files) {
    folder = of(files.getPath("")) + "/";
    folderBytes = Utf8.encode(folder);
  }

  /** Returns a path's absolute name, with no {@code /} at its end: the top folder's is empty. */
  public static String of(Path path) {
    String name =
        path.toAbsolutePath()
            .normalize()
            .toString()
            .replace(path.getFileSystem().getSeparator(), "/");
    return name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
  }

  public static Path path(FileSystem files, String absolute) {
    return files.getPath(absolute.contains("/") ? absolute : absolute + "/");
  }

  /** Returns whether a name is that of a file or folder, or of something in that folder. */
  public static boolean isWithin(String name, String outer) {
    return name.startsWith(outer)
        && (name.length() == outer.length() || name.charAt(outer.length()) == '/');
  }

  /** Returns an absolute name as users see it: relative, if it lies below the current folder. */
  public String shown(String absolute) {
    if (folder.equals(absolute) || folder.equals(absolute + "/")) {
      return ".";
    }
    return absolute.startsWith(folder)
        ? absolute.substring(folder.length())
        : absolute.isEmpty() ? "/" : absolute;
  }

  /** The same for the UTF-8 of a file's name, given in two parts. */
  public byte[] shown(byte[] root, byte[] name) {
    byte[] absolute = Arrays.copyOf(root, root.length + name.length);
    System.arraycopy(name, 0, absolute, root.length, name.length);
    boolean below = Arrays.mismatch(absolute, folderBytes) == folderBytes.length;
    return below ? Arrays.copyOfRange(absolute, folderBytes.length, absolute.length) : absolute;
  }

  /** Returns the absolute name of a relative one. */
  public String below(String relative) {
    return folder + relative;
  }
}
