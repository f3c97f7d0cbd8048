package dev.nearfind.update;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What tells that a file has changed.
 *
 * @param statusNanos the time of its last change of any kind, or 0 where the file system has none.
 *     It catches an edit that keeps the size and puts the modification time back
 */
record FileStamp(long size, long modifiedNanos, long statusNanos) {
  static final FileStamp NONE = new FileStamp(0, 0, 0);

  /** File times advance in ticks of the kernel's clock, or on some file systems in two seconds. */
  private static final long TICK_NANOS = 20_000_000;

  private static final long COARSE_TICK_NANOS = 2_000_000_000;

  static FileStamp of(Path file) throws IOException {
    boolean unix =
        file.getFileSystem().equals(FileSystems.getDefault())
            && file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> facts =
        Files.readAttributes(
            file, unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime");
    return new FileStamp(
        (Long) requireNonNull(facts.get("size")),
        nanos(facts.get("lastModifiedTime")),
        nanos(facts.get("ctime")));
  }

  private static long nanos(@Nullable Object time) {
    return time instanceof FileTime known ? known.to(TimeUnit.NANOSECONDS) : 0;
  }

  static long now() {
    return FileTime.from(Instant.now()).to(TimeUnit.NANOSECONDS);
  }

  /** Returns whether the file is as it was, not counting a status change before a given time. */
  boolean isSameAs(FileStamp earlier, long movedNanos) {
    return size == earlier.size
        && modifiedNanos == earlier.modifiedNanos
        && (statusNanos == earlier.statusNanos || statusNanos <= movedNanos);
  }

  /**
   * Waits out the tick in which the file last changed, since another change within it would leave
   * the same stamp. Returns false if that tick is too long to wait for.
   */
  boolean settle() throws InterruptedException {
    long latest = statusNanos != 0 ? statusNanos : modifiedNanos;
    long age = now() - latest;
    if (age >= 0 && age < TICK_NANOS) {
      TimeUnit.NANOSECONDS.sleep(TICK_NANOS - age);
    }
    return latest % 1_000_000_000 != 0 || age < 0 || age >= COARSE_TICK_NANOS;
  }
}
