package dev.nearfind.index;

import dev.nearfind.SearchOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.list.BaselineReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads the fingerprints of matches that were seen before, for {@link SearchOptions#withBaseline}.
 */
public final class BaselineFile {
  private BaselineFile() {}

  /**
   * Reads a whole stream, and leaves it open. It holds JSON, a table or a workbook with the column
   * {@code fingerprint}, or one fingerprint on each line, and may be compressed or empty.
   *
   * @param name what messages call it
   * @param notices is told of rows that have no fingerprint
   * @throws IllegalArgumentException if it has rows, but no such column
   */
  public static Set<String> read(InputStream in, String name, Consumer<Notice> notices)
      throws IOException {
    try {
      return BaselineReader.read(in, new NoticeReporter(name, notices));
    } catch (IOException e) {
      throw new IOException(name + ": " + NoticeReporter.describe(e), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
