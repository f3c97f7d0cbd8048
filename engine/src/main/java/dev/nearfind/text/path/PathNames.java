package dev.nearfind.text.path;

import dev.nearfind.Environment;
import dev.nearfind.text.Utf8;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.Arrays;

/** Converts between paths and document names, which always have {@code /} between their parts. */
public final class PathNames {
  private final String folder;
  private final byte[] folderBytes;

  /** Names the documents on a file system relative to a caller's working folder. */
  public PathNames(FileSystem files, Environment environment) {
    folder = of(environment.resolve(files.getPath(""))) + "/";
    folderBytes = Utf8.encode(folder);
  }

  /** Returns the name of an absolute path, with no final slash: the top folder's name is empty. */
  public static String of(Path path) {
    if (!path.isAbsolute()) {
      throw new IllegalArgumentException("the path is not absolute: " + path);
    }
    String name = path.normalize().toString().replace(path.getFileSystem().getSeparator(), "/");
    return name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
  }

  /** Undoes {@link #of}. */
  public static Path path(FileSystem files, String absolute) {
    return files.getPath(absolute.contains("/") ? absolute : absolute + "/");
  }

  /** Returns whether {@code name} is {@code outer}, or lies inside the folder {@code outer}. */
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

  /** As {@link #shown(String)}, for a name in UTF-8 that is given as a root and what follows it. */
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
