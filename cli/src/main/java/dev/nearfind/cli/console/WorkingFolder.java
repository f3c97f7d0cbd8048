package dev.nearfind.cli.console;

import dev.nearfind.Environment;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import java.nio.file.Path;

/**
 * The working folder of a command. It need not be the JVM's, so a path that the user typed goes
 * through {@link #resolve} before it reaches the file system.
 */
public final class WorkingFolder {
  private final Environment environment;
  private final PathNames names;

  public WorkingFolder(Environment environment) {
    this.environment = environment;
    names = new PathNames(environment.workingFolder().getFileSystem(), environment);
  }

  /** Returns the path by which to open a file. It keeps {@code ..}, which may follow a link. */
  public Path resolve(Path path) {
    return environment.resolve(path);
  }

  /** Returns a path as an absolute one with no {@code .} or {@code ..}, for comparing. */
  public Path absolute(Path path) {
    return resolve(path).normalize();
  }

  /** Returns a path's name: relative if it lies below this folder, and else absolute. */
  public String shown(Path path) {
    return names.shown(PathNames.of(resolve(path)));
  }

  /** Returns whether a path is one of some others, or lies below one. */
  public boolean isWithin(Path path, Iterable<Path> others) {
    Path inner = absolute(path);
    for (Path other : others) {
      if (inner.startsWith(absolute(other))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a document, by its shown name, is the file at a path or lies within it. */
  public boolean holds(Path path, String document) {
    String absoluteName = document.startsWith("/") ? document : names.below(document);
    return DocumentName.ofFile(absoluteName).isWithin(PathNames.of(resolve(path)));
  }
}
