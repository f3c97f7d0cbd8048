package dev.nearfind.cli.daemon;

import static java.util.Objects.requireNonNull;

import dev.nearfind.cli.host.Launcher;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Detects whether the jars, the JDK or a checkout's source have changed since the daemon started.
 */
final class InstallWatch {
  /** A folder's time changes too when an entry is added or removed, so no walk is repeated. */
  private final Map<Path, FileTime> changeTimes = new HashMap<>();

  private boolean staleFromTheStart;

  /** Watches these files, and these folders' lists of entries. */
  InstallWatch(List<Path> files) throws IOException {
    for (Path file : files) {
      changeTimes.put(file, changeTime(file));
    }
  }

  static InstallWatch ofThisJvm() throws IOException {
    Path lib = requireNonNull(Launcher.jar().getParent());
    List<Path> files = new ArrayList<>(List.of(lib, Launcher.javaHome().resolve("lib/modules")));
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "*.jar")) {
      jars.forEach(files::add);
    }
    InstallWatch watch = new InstallWatch(files);
    List<Path> checkout = Launcher.stampAndSources().stream().map(Path::of).toList();
    if (!checkout.isEmpty()) {
      watch.addSources(checkout.getFirst(), checkout.subList(1, checkout.size()));
    }
    return watch;
  }

  /** Watches trees of source files, none of which may have changed since the stamp was made. */
  void addSources(Path stamp, List<Path> roots) throws IOException {
    FileTime buildStart = changeTime(stamp);
    for (Path root : roots) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path file : tree.filter(Files::exists).toList()) {
          FileTime changed = changeTime(file);
          changeTimes.put(file, changed);
          staleFromTheStart |= changed.compareTo(buildStart) > 0;
        }
      }
    }
  }

  boolean isUnchanged() {
    try {
      for (Map.Entry<Path, FileTime> file : changeTimes.entrySet()) {
        if (!changeTime(file.getKey()).equals(file.getValue())) {
          return false;
        }
      }
      return !staleFromTheStart;
    } catch (IOException gone) {
      return false;
    }
  }

  /** Unlike the time of modification, no program can set this back. */
  private static FileTime changeTime(Path file) throws IOException {
    return (FileTime) Files.getAttribute(file, "unix:ctime");
  }
}
