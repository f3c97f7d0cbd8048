package dev.nearfind;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The working folder and the environment variables of a caller. Relative paths are resolved against
 * the folder, and documents below it get relative names. The variables locate the user's global
 * ignore file and external programs. Immutable.
 *
 * <p>A method that takes no environment uses {@link #ofProcess}. Pass another when one process
 * works for several callers.
 */
public final class Environment {
  private final Path workingFolder;
  private final Map<String, String> variables;

  private Environment(Path workingFolder, Map<String, String> variables) {
    this.workingFolder = workingFolder;
    this.variables = variables;
  }

  /** Returns the working folder and the variables of this process. */
  public static Environment ofProcess() {
    return new Environment(Path.of("").toAbsolutePath(), System.getenv());
  }

  /**
   * Returns an environment. Links in the folder's path are resolved, as they are for a process.
   *
   * @throws IllegalArgumentException if the folder's path is not absolute
   */
  public static Environment of(Path workingFolder, Map<String, String> variables) {
    if (!workingFolder.isAbsolute()) {
      throw new IllegalArgumentException("the working folder must be absolute: " + workingFolder);
    }
    Path folder;
    try {
      folder = workingFolder.toRealPath();
    } catch (IOException missing) {
      folder = workingFolder.normalize();
    }
    return new Environment(folder, Map.copyOf(variables));
  }

  /** Returns the working folder, as an absolute path. */
  public Path workingFolder() {
    return workingFolder;
  }

  /**
   * Makes a path absolute, without normalising it. A path on another file system than the working
   * folder's is resolved against that file system's own default folder.
   */
  public Path resolve(Path path) {
    return path.getFileSystem().equals(workingFolder.getFileSystem())
        ? workingFolder.resolve(path)
        : path.toAbsolutePath();
  }

  /** Returns all the variables, in a map that cannot be changed. */
  public Map<String, String> variables() {
    return variables;
  }

  /** Returns the value of a variable, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    String value = variables.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }
}
