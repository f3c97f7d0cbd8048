package dev.nearfind.store.format;

/**
 * The size and times of a file, by which an update sees that it has changed.
 *
 * @param statusNanos its status change time (ctime), or 0 where the file system has none. It
 *     catches an edit that keeps the size and restores the modification time
 */
public record FileStamp(long size, long modifiedNanos, long statusNanos) {
  /** The stamp of a source that is not a file, or was never opened. */
  public static final FileStamp NONE = new FileStamp(0, 0, 0);

  /**
   * Returns whether the file is unchanged. Copying a file changes its status time, so a status
   * change up to {@code movedNanos}, when its root was seen to have moved, does not count.
   */
  public boolean isSameAs(FileStamp earlier, long movedNanos) {
    return size == earlier.size
        && modifiedNanos == earlier.modifiedNanos
        && (statusNanos == earlier.statusNanos || statusNanos <= movedNanos);
  }
}
