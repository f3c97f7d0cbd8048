package dev.nearfind.files;

/** Follows an update of an index. It is called on the thread that runs the update. */
public interface UpdateListener {
  /** Takes a notice. An error is repeated at each update for as long as it holds. */
  void notice(Notice notice);

  /**
   * Takes the progress, several times a second.
   *
   * @param bytesDone how much has been read, counted in the sizes of the files
   * @param bytesFound how much there is to read; it grows while the folders are walked
   */
  default void progress(long bytesDone, long bytesFound) {}
}
