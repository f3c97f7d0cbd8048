package dev.nearfind.cli.serve.index;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.util.Objects.requireNonNull;

import dev.nearfind.files.FileOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Receives the file system's change notifications for the roots of an index. Not thread-safe. */
final class DirectoryWatcher implements Closeable {
  private final Path index;
  private final Map<Path, FileOptions> roots;
  private final Consumer<String> log;
  private final WatchService service;

  /** The current path for each key. The key's own path is out of date once its folder is moved. */
  private final Map<WatchKey, Path> folders = new HashMap<>();

  /**
   * Starts watching the roots, except the index's folder, whose path must be absolute and
   * normalised.
   */
  DirectoryWatcher(Path index, Map<Path, FileOptions> roots, Consumer<String> log)
      throws IOException {
    this.index = index;
    this.roots = roots;
    this.log = log;
    service = index.getFileSystem().newWatchService();
    registerAll();
  }

  /** Watches each root and its parent, since a root may be a file, or be replaced as a whole. */
  void registerAll() throws IOException {
    for (Path root : roots.keySet()) {
      Path parent = root.getParent();
      if (parent != null) {
        register(parent);
      }
      registerTree(root);
    }
  }

  /** Waits for notifications, and returns whether any of them concerns a root. */
  boolean await(Duration timeout) throws IOException, InterruptedException {
    WatchKey key = service.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
    if (key == null) {
      return false;
    }
    Path folder = requireNonNull(folders.get(key));
    boolean affectsRoot = false;
    for (WatchEvent<?> event : key.pollEvents()) {
      if (!(event.context() instanceof Path name)) {
        registerAll(); // Notifications were lost, and some may have been of new folders.
        affectsRoot = true;
      } else if (optionsAt(folder.resolve(name)) != null) {
        if (event.kind().equals(ENTRY_CREATE)) {
          registerTree(folder.resolve(name));
        }
        affectsRoot = true;
      }
    }
    if (!key.reset()) {
      folders.remove(key);
    }
    return affectsRoot;
  }

  /** Returns the options of the innermost root that holds a path; null if none does. */
  private @Nullable FileOptions optionsAt(Path path) {
    for (Path at = path; at != null && !at.equals(index); at = at.getParent()) {
      FileOptions options = roots.get(at);
      if (options != null) {
        return options;
      }
    }
    return null;
  }

  private void registerTree(Path top) throws IOException {
    FileOptions options = optionsAt(top);
    if (options == null || !Files.isDirectory(top)) {
      return;
    }
    Files.walkFileTree(
        top,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isWalked(folder, options) && register(folder)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE; // The update reports unreadable files.
          }
        });
  }

  private boolean isWalked(Path folder, FileOptions options) {
    if (roots.containsKey(folder)) {
      return true;
    }
    return !folder.equals(index)
        && (options.includesHidden() || !String.valueOf(folder.getFileName()).startsWith("."))
        && (options.followsLinks() || !Files.isSymbolicLink(folder));
  }

  private boolean register(Path folder) {
    try {
      folders.put(folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY), folder);
      return true;
    } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException unreadable) {
      return false;
    } catch (IOException e) {
      log.accept(
          "not all folders can be watched (" + e.getMessage() + "), so changes may show late");
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
