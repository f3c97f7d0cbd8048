package dev.nearfind.index;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.list.BadEntries;
import dev.nearfind.read.list.ListEntries;
import dev.nearfind.read.list.ListReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The entries of a list, for {@link Query#ofEntries}. A list is CSV, TSV, JSON, JSON Lines, FASTA
 * or a sheet of a workbook, compressed or not, and is decoded as documents are. Immutable.
 */
public final class ListFile implements Iterable<ListEntry> {
  private final String name;
  private final ListEntries entries;

  private ListFile(String name, ListEntries entries) {
    this.name = name;
    this.entries = entries;
  }

  /**
   * Reads a whole stream, and leaves it open. Messages call it {@code name}.
   *
   * @param notices is told of a guessed encoding, and of entries that are left out
   * @throws IllegalArgumentException if a column is missing, or entries are bad; the message names
   *     the rows of up to ten
   */
  public static ListFile read(
      InputStream in, String name, ListOptions options, Consumer<Notice> notices)
      throws IOException {
    try {
      return new ListFile(
          name, new ListReader(options, new NoticeReporter(name, notices)).read(in));
    } catch (IOException e) {
      throw new IOException(name + ": " + NoticeReporter.describe(e), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  @Override
  public Iterator<ListEntry> iterator() {
    return entries.iterator();
  }

  /**
   * Finds the entries that a query's options refuse, such as those that are too short for its k. It
   * tries each on its own, so call it only once the query for the whole list has been refused.
   *
   * @param options sets the options on a query
   * @throws IllegalArgumentException if there are any; the message names the rows of up to ten
   */
  public void check(UnaryOperator<Query> options) {
    BadEntries bad = new BadEntries();
    for (int index = 0; index < entries.size() && !bad.isFull(); index++) {
      try {
        var unused = options.apply(Query.ofEntries(List.of(entries.get(index))));
      } catch (InvalidQueryException e) {
        if (e.patternIndex().isEmpty()) {
          throw e;
        }
        bad.add(entries.placeOf(index), String.valueOf(e.getMessage()));
      }
    }
    if (!bad.isEmpty()) {
      throw new IllegalArgumentException(name + ": " + bad.message());
    }
  }
}
