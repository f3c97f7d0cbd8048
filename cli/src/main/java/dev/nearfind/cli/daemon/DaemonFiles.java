package dev.nearfind.cli.daemon;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files of one install's daemon, in the user's private runtime folder. All start with one
 * prefix, which the launcher derives from the install and the Java.
 *
 * <ul>
 *   <li>{@code .address}: one line with the daemon's process id and its folder. Clients read it.
 *   <li>{@code .run-N}: a daemon's folder, with its slots. It is the daemon's working folder too,
 *       which tells it from another process that has been given the same id.
 *   <li>{@code .lock}: locked while a daemon is started or stopped.
 *   <li>{@code .last-search}: when the launcher last ran a search with no daemon.
 * </ul>
 */
record DaemonFiles(Path prefix) {
  static final String PID_FILE = "pid";
  static final String COUNT_FILE = "searches";

  Path address() {
    return Path.of(prefix + ".address");
  }

  Path lock() {
    return Path.of(prefix + ".lock");
  }

  Path lastSearch() {
    return Path.of(prefix + ".last-search");
  }

  Path createDaemonFolder() throws IOException {
    return Files.createTempDirectory(requireNonNull(prefix.getParent()), folderPrefix());
  }

  /** Returns the folders of all daemons, living or dead. */
  List<Path> daemonFolders() throws IOException {
    try (Stream<Path> files = Files.list(requireNonNull(prefix.getParent()))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).startsWith(folderPrefix()))
          .toList();
    }
  }

  private String folderPrefix() {
    return prefix.getFileName() + ".run-";
  }

  /** Makes a daemon the one that clients use. */
  void publish(long pid, Path folder) throws IOException {
    Files.writeString(folder.resolve(PID_FILE), Long.toString(pid));
    Path draft = Files.writeString(folder.resolve("address"), pid + " " + folder + "\n");
    Files.move(draft, address(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Returns the folder that the address names, whether or not its daemon lives. */
  Optional<Path> publishedFolder() {
    String line = contentOf(address());
    return line.contains(" ")
        ? Optional.of(Path.of(line.substring(line.indexOf(' ') + 1)))
        : Optional.empty();
  }

  /** Returns the daemon that works in a folder, if it lives. */
  static Optional<ProcessHandle> processIn(Path folder) {
    try {
      long pid = Long.parseLong(contentOf(folder.resolve(PID_FILE)));
      return Files.isSameFile(Path.of("/proc/" + pid + "/cwd"), folder)
          ? ProcessHandle.of(pid)
          : Optional.empty();
    } catch (IOException | NumberFormatException gone) {
      return Optional.empty();
    }
  }

  /** Returns the text of a small file, or an empty string if it cannot be read. */
  static String contentOf(Path file) {
    try {
      return Files.readString(file).strip();
    } catch (IOException missing) {
      return "";
    }
  }

  /** Deletes a folder as far as it can. The next start of a daemon deletes what remains. */
  static void deleteTree(Path folder) {
    File[] entries = folder.toFile().listFiles();
    for (File entry : entries == null ? new File[0] : entries) {
      if (!entry.delete()) {
        deleteTree(entry.toPath());
      }
    }
    folder.toFile().delete();
  }
}
