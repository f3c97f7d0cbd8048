package dev.nearfind.cli.files;

import dev.nearfind.cli.error.CommandException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Turns the words of a command line into paths. */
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
}
