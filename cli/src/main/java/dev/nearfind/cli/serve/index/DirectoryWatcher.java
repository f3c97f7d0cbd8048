package dev.nearfind.cli.serve.index;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.nearfind.cli.serve.index.WatchedPaths.Effect;
import dev.nearfind.frontend.index.IndexInputs;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Receives the file system's change notifications for the folders that an update reads, and for the
 * ignore files that choose them. Not thread-safe.
 */
final class DirectoryWatcher implements Closeable {
  private final LiveIndex index;
  private final Consumer<String> log;
  private final WatchService service;

  /** The paths of each key's folder. Links can give it several, and the key's own may be old. */
  private final Map<WatchKey, Set<Path>> folders = new HashMap<>();

  private WatchedPaths paths;
  private boolean outdated = true;

  /** Makes a watcher that watches nothing until {@link #register} is called. */
  DirectoryWatcher(LiveIndex index, Consumer<String> log) throws IOException {
    this.index = index;
    this.log = log;
    paths = new WatchedPaths(index.absoluteFolder(), this::watch);
    service = index.absoluteFolder().getFileSystem().newWatchService();
  }

  /** Makes the next {@link #register} walk the roots, whatever was notified. */
  void invalidate() {
    outdated = true;
  }

  /**
   * Brings the set of watched folders up to date, if it may have changed. Call this before an
   * update, which then finds what happened in new folders while they were not watched.
   */
  void register() throws IOException {
    if (!outdated) {
      return;
    }
    folders.values().forEach(Set::clear);
    paths = new WatchedPaths(index.absoluteFolder(), this::watch);
    IndexInputs.visit(index.folder(), index.environment(), paths);
    for (WatchKey key : Set.copyOf(folders.keySet())) {
      if (pathsOf(key).stream().noneMatch(paths::needs)) {
        key.cancel();
        folders.remove(key);
      }
    }
    outdated = false;
  }

  private Set<Path> pathsOf(WatchKey key) {
    return folders.getOrDefault(key, Set.of());
  }

  private void watch(Path folder) {
    try {
      WatchKey key = folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
      folders.computeIfAbsent(key, unused -> new HashSet<>(2)).add(folder);
    } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException unreadable) {
      // The update reports it, and its parent tells when it changes.
    } catch (IOException e) {
      log.accept(
          "not all folders can be watched (" + e.getMessage() + "), so changes may show late");
    }
  }

  /** Waits for a notification that calls for an update, and returns whether one came in time. */
  boolean await(Duration timeout) throws InterruptedException {
    long deadline = System.nanoTime() + timeout.toNanos();
    for (long left = timeout.toNanos(); left > 0; left = deadline - System.nanoTime()) {
      WatchKey key = service.poll(left, TimeUnit.NANOSECONDS);
      if (key != null && takeEvents(key)) {
        return true;
      }
    }
    return false;
  }

  private boolean takeEvents(WatchKey key) {
    boolean update = false;
    for (WatchEvent<?> event : key.pollEvents()) {
      for (Path folder : pathsOf(key)) {
        // An event with no name says that notifications were lost.
        Effect effect =
            event.context() instanceof Path name
                ? paths.effectOf(event.kind(), folder, name)
                : Effect.REWALK_AND_UPDATE;
        update |= effect != Effect.NONE;
        outdated |= effect == Effect.REWALK_AND_UPDATE;
      }
    }
    key.reset();
    return update;
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
