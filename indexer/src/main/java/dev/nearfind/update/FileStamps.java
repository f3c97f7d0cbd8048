package dev.nearfind.update;

import static java.util.Objects.requireNonNull;

import dev.nearfind.store.format.FileStamp;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads the {@link FileStamp} of a file on disk. */
public final class FileStamps {

  /** File times advance in ticks of the kernel's clock, or on some file systems in two seconds. */
  private static final long TICK_NANOS = 20_000_000;

  private static final long COARSE_TICK_NANOS = 2_000_000_000;

  private FileStamps() {}

  static FileStamp of(Path file) throws IOException {
    boolean unix =
        file.getFileSystem().equals(FileSystems.getDefault())
            && file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> attributes =
        Files.readAttributes(
            file, unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime");
    return new FileStamp(
        (Long) requireNonNull(attributes.get("size")),
        nanos(attributes.get("lastModifiedTime")),
        nanos(attributes.get("ctime")));
  }

  /** Returns whether a file still has a stamp. One that cannot be looked at counts as changed. */
  public static boolean isUnchanged(Path file, FileStamp known, long movedNanos) {
    try {
      return of(file).isSameAs(known, movedNanos);
    } catch (IOException e) {
      return false;
    }
  }

  private static long nanos(@Nullable Object time) {
    return time instanceof FileTime known ? known.to(TimeUnit.NANOSECONDS) : 0;
  }

  static long now() {
    return FileTime.from(Instant.now()).to(TimeUnit.NANOSECONDS);
  }

  /**
   * Waits until the clock tick in which a file last changed is over, because a second change within
   * that tick would leave the same stamp. Returns false if the tick is too long to wait for.
   */
  static boolean awaitStable(FileStamp stamp) throws InterruptedException {
    long latest = stamp.statusNanos() != 0 ? stamp.statusNanos() : stamp.modifiedNanos();
    long age = now() - latest;
    if (age >= 0 && age < TICK_NANOS) {
      TimeUnit.NANOSECONDS.sleep(TICK_NANOS - age);
    }
    return latest % 1_000_000_000 != 0 || age < 0 || age >= COARSE_TICK_NANOS;
  }
}
