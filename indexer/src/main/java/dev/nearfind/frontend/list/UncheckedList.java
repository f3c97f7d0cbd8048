package dev.nearfind.frontend.list;

import dev.nearfind.ListEntry;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.list.ListReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Reads a list with the entries that a query will refuse, so that a user can leave those out. */
public final class UncheckedList {
  private UncheckedList() {}

  /**
   * Reads a stream to its end.
   *
   * @throws IllegalArgumentException if a column is missing or a row cannot be read as an entry
   */
  public static Iterable<ListEntry> read(
      InputStream in, String name, ListOptions options, Consumer<Notice> notices)
      throws IOException {
    return new ListReader(options, new NoticeReporter(name, notices)).unchecked().read(in);
  }
}
