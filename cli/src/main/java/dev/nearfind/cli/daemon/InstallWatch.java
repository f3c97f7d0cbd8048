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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Detects whether the jars, the JDK or a checkout's source have changed since the daemon started.
 */
final class InstallWatch {
  /** A folder's time changes too when an entry is added or removed, so no walk is repeated. */
  private final Map<Path, FileTime> installed = new HashMap<>();

  private final Map<Path, FileTime> sources = new HashMap<>();
  private @Nullable ChangeEvents sourceEvents;
  private boolean changed;

  /** Watches these files, and these folders' lists of entries. */
  InstallWatch(List<Path> files) throws IOException {
    for (Path file : files) {
      installed.put(file, changeTime(file));
    }
  }

  /** Watches the install that runs, and keeps what it needs for that in the daemon's folder. */
  static InstallWatch ofThisJvm(Path daemonFolder) throws IOException {
    Path lib = requireNonNull(Launcher.jar().getParent());
    List<Path> files = new ArrayList<>(List.of(lib, Launcher.javaHome().resolve("lib/modules")));
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, "*.jar")) {
      jars.forEach(files::add);
    }
    InstallWatch watch = new InstallWatch(files);
    List<Path> checkout = Launcher.stampAndSources().stream().map(Path::of).toList();
    if (!checkout.isEmpty()) {
      watch.addSources(checkout.getFirst(), checkout.subList(1, checkout.size()));
      watch.followEvents(daemonFolder.resolve("events"));
    }
    return watch;
  }

  /** Watches trees of source files, none of which may have changed since the stamp was made. */
  void addSources(Path stamp, List<Path> roots) throws IOException {
    FileTime buildStart = changeTime(stamp);
    for (Path root : roots) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path file : tree.filter(Files::exists).toList()) {
          FileTime time = changeTime(file);
          sources.put(file, time);
          changed |= time.compareTo(buildStart) > 0;
        }
      }
    }
  }

  /** Spares {@link #isCurrent} the look at each source, where the file system sends events. */
  void followEvents(Path markerFolder) {
    Set<Path> folders = new HashSet<>();
    for (Path source : sources.keySet()) {
      if (Files.isSymbolicLink(source)) {
        return; // A change to its target would be an event in another folder.
      }
      folders.add(requireNonNull(source.getParent()));
      if (Files.isDirectory(source)) {
        folders.add(source);
      }
    }
    sourceEvents = ChangeEvents.in(folders, markerFolder);
    isUnchanged(); // Records a change from before the events started.
  }

  /** Looks at every file. That also finds a change that makes no event, as through a hard link. */
  boolean isUnchanged() {
    boolean same = haveSameTimes(installed) && haveSameTimes(sources);
    synchronized (this) {
      changed |= !same;
      return !changed;
    }
  }

  /** As {@link #isUnchanged}, but quick enough to ask before each search. */
  synchronized boolean isCurrent() {
    if (sourceEvents == null || sourceEvents.mayHaveChanged()) {
      return isUnchanged();
    }
    return !changed && haveSameTimes(installed);
  }

  private static boolean haveSameTimes(Map<Path, FileTime> changeTimes) {
    try {
      for (Map.Entry<Path, FileTime> file : changeTimes.entrySet()) {
        if (!changeTime(file.getKey()).equals(file.getValue())) {
          return false;
        }
      }
      return true;
    } catch (IOException gone) {
      return false;
    }
  }

  /** Unlike the time of modification, no program can set this back. */
  private static FileTime changeTime(Path file) throws IOException {
    return (FileTime) Files.getAttribute(file, "unix:ctime");
  }
}
