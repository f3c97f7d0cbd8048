package dev.nearfind.cli.daemon;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static java.nio.file.StandardWatchEventKinds.OVERFLOW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Tells by inotify whether anything in some folders may have changed, which is far cheaper than a
 * look at each file.
 *
 * <p>Events arrive a moment late, but in order. So each question renames a marker file of its own
 * and waits for that event, by which time every earlier one has arrived.
 */
final class ChangeEvents {
  /** Other file systems, such as NFS, can change with no event on this machine. */
  private static final Set<String> LOCAL_FILE_SYSTEMS =
      Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay");

  private static final int MARKER_TIMEOUT_SECONDS = 1;

  private final WatchService watcher;
  private final WatchKey markerKey;
  private Path marker;
  private long questions;
  private boolean failed;

  private ChangeEvents(WatchService watcher, Path markerFolder) throws IOException {
    this.watcher = watcher;
    marker = Files.createFile(Files.createDirectory(markerFolder).resolve("0"));
    markerKey = markerFolder.register(watcher, ENTRY_CREATE);
  }

  /**
   * Starts to watch folders, or returns null if their events are not to be had or trusted.
   *
   * @param markerFolder a folder to create
   */
  static @Nullable ChangeEvents in(Collection<Path> folders, Path markerFolder) {
    WatchService watcher = null;
    try {
      watcher = markerFolder.getFileSystem().newWatchService();
      Object knownDevice = null;
      for (Path folder : folders) {
        Object device = Files.getAttribute(folder, "unix:dev");
        if (!device.equals(knownDevice)
            && !LOCAL_FILE_SYSTEMS.contains(Files.getFileStore(folder).type())) {
          watcher.close();
          return null;
        }
        knownDevice = device;
        folder.register(watcher, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
      }
      return new ChangeEvents(watcher, markerFolder);
    } catch (IOException unavailable) {
      IOUtils.closeWhileHandlingException(watcher);
      return null;
    }
  }

  /** Returns false only if nothing has changed since the last call, or since the start. */
  synchronized boolean mayHaveChanged() {
    try {
      if (!failed) {
        marker = Files.move(marker, marker.resolveSibling(Long.toString(++questions)));
        return takeEventsUpToMarker() || failed;
      }
    } catch (IOException markerGone) {
      // Nothing can be told from now on.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    failed = true;
    return true;
  }

  /** Returns whether there was an event other than the marker's. */
  private boolean takeEventsUpToMarker() throws InterruptedException {
    boolean changed = false;
    boolean markerSeen = false;
    for (WatchKey key;
        (key = watcher.poll(markerSeen ? 0 : MARKER_TIMEOUT_SECONDS, TimeUnit.SECONDS)) != null; ) {
      for (WatchEvent<?> event : key.pollEvents()) {
        failed |= event.kind().equals(OVERFLOW);
      }
      failed |= !key.reset();
      markerSeen |= key.equals(markerKey);
      changed |= !key.equals(markerKey);
    }
    // A late event of the marker would be taken for that of the next question.
    failed |= !markerSeen;
    return changed;
  }
}
