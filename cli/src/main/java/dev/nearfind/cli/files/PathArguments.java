package dev.nearfind.cli.files;

import dev.nearfind.cli.error.CommandException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Paths as users type them, and as documents are named. */
public final class PathArguments {
  private PathArguments() {}

  /** Returns the paths that were typed. An empty one would silently mean the current folder. */
  public static List<Path> paths(List<String> typed) {
    List<Path> paths = new ArrayList<>();
    for (String name : typed) {
      if (name.isEmpty()) {
        throw new CommandException("a path is empty");
      }
      paths.add(Path.of(name));
    }
    return paths;
  }

  /** Returns a path from the top, with no dots in it. */
  public static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** Returns whether a path is one of some others, or lies below one. */
  public static boolean isWithin(Path path, Iterable<Path> others) {
    Path inner = absolute(path);
    for (Path other : others) {
      if (inner.startsWith(absolute(other))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a document's name is that of a path, or of something in it. */
  public static boolean holds(Path path, String document) {
    String inner = document.startsWith("/") ? document : withSlash(Path.of("")) + document;
    String outer = withSlash(path);
    return (inner + "/").startsWith(outer) || inner.replace("!/", "/").startsWith(outer);
  }

  private static String withSlash(Path path) {
    String name = absolute(path).toString();
    return name.endsWith("/") ? name : name + "/";
  }

  /** Returns a path's name: relative if it lies below the current folder, and else absolute. */
  public static String shown(Path path) {
    Path current = absolute(Path.of(""));
    Path whole = absolute(path);
    if (whole.equals(current)) {
      return ".";
    }
    Path shown = whole.startsWith(current) ? current.relativize(whole) : whole;
    return shown.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
