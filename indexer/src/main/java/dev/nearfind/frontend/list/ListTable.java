package dev.nearfind.frontend.list;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.list.BadEntries;
import dev.nearfind.read.list.ListRows;
import dev.nearfind.read.list.ListRows.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A list as a table, from which a user chooses the columns. Unlike a {@code --list} file it need
 * not have a header. A row that may be either a header or an entry counts as an entry, because
 * searching for a header does no harm, and leaving out an entry does.
 *
 * @param columns the name of each column, which is empty if it has none
 * @param rows the values of each cell of each row; a row may end early
 */
public record ListTable(Layout layout, List<String> columns, List<List<List<String>>> rows) {
  /** How the text of a list is laid out. */
  public enum Layout {
    /** Asks for a guess, and is never the result of one. */
    AUTO,
    HEADER,
    NO_HEADER,
    /** One entry on each line. */
    LINES
  }

  /** Names of columns that are unlikely to be entries. */
  private static final Pattern COLUMN_NAME =
      Pattern.compile(
          "(?i)((full|first|last|family|given|company|entity|customer)[ _-]?|sur)?names?"
              + "|nom|nombre|nome|naam|patterns?|sequences?|alias(es)?|id");

  private static final int MAX_TITLE_ROWS = 10;

  /**
   * Reads a file in any format that {@code --list} takes, or a text with one entry on each line.
   *
   * @param name what messages call it; its extension helps to tell the format
   * @throws IOException if it cannot be read in this layout; the message names the place
   */
  public static ListTable read(byte[] file, String name, Layout layout, Consumer<String> warnings)
      throws IOException {
    try {
      ListRows list = rowsOf(file, name, layout == Layout.LINES, warnings);
      if (list.source() == ListRows.Source.RECORDS) {
        return of(Layout.HEADER, list.header(), list.rows());
      }
      Layout chosen = layout == Layout.AUTO ? guess(list) : layout;
      if (chosen == Layout.LINES && layout == Layout.AUTO) {
        list = rowsOf(file, name, /* asLines= */ true, repeated -> {});
      }
      if (chosen == Layout.HEADER) {
        return belowHeader(list, warnings);
      }
      refuseBadRows(list.badRows());
      return of(chosen, List.of(), list.rows());
    } catch (IOException e) {
      throw new IOException(name + ": " + NoticeReporter.describe(e), e);
    } catch (IllegalArgumentException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  private static ListRows rowsOf(
      byte[] file, String name, boolean asLines, Consumer<String> warnings) throws IOException {
    return ListRows.read(
        new ByteArrayInputStream(file), name, asLines, notice -> warnings.accept(notice.message()));
  }

  private static Layout guess(ListRows list) {
    boolean isTable = list.source() == ListRows.Source.TABLE;
    List<Row> above = rowsAboveHeader(list);
    long names = list.header().stream().filter(name -> !name.isEmpty()).count();
    boolean onlyTitlesAbove =
        above.size() <= MAX_TITLE_ROWS && above.stream().allMatch(row -> row.filledCells() < names);
    if (onlyTitlesAbove && list.header().stream().anyMatch(COLUMN_NAME.asMatchPredicate())) {
      return Layout.HEADER;
    }
    return isTable ? Layout.NO_HEADER : Layout.LINES;
  }

  private static List<Row> rowsAboveHeader(ListRows list) {
    return list.rows().stream().takeWhile(row -> row.line() < list.headerLine()).toList();
  }

  private static ListTable belowHeader(ListRows list, Consumer<String> warnings)
      throws IOException {
    refuseBadRows(list.badRows().tailMap(list.headerLine()));
    if (!rowsAboveHeader(list).isEmpty()) {
      warnings.accept(
          "the header is on line " + list.headerLine() + ", and what is above it is left out");
    }
    List<Row> rows = list.rows().stream().filter(row -> row.line() > list.headerLine()).toList();
    rows.stream()
        .filter(row -> widthOf(row) > list.header().size())
        .findFirst()
        .ifPresent(
            row -> warnings.accept("line " + row.line() + " has more cells than the header"));
    return of(Layout.HEADER, list.header(), rows);
  }

  private static void refuseBadRows(Map<Long, String> reasonsByLine) throws IOException {
    BadEntries bad = new BadEntries();
    reasonsByLine.forEach((line, reason) -> bad.add("line " + line, reason));
    if (!bad.isEmpty()) {
      throw new IOException(bad.message());
    }
  }

  private static ListTable of(Layout layout, List<String> names, List<Row> rows) {
    List<String> columns = new ArrayList<>(names);
    List<List<List<String>>> cells = new ArrayList<>();
    for (Row row : rows) {
      int width = widthOf(row);
      cells.add(row.cells().subList(0, width));
      while (columns.size() < width) {
        columns.add("");
      }
    }
    return new ListTable(layout, columns, cells);
  }

  /** Returns how many cells a row has, without the empty ones at its end. */
  private static int widthOf(Row row) {
    int width = row.cells().size();
    while (row.cells().get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
