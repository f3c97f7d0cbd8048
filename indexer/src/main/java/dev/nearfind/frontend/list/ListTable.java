package dev.nearfind.frontend.list;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.list.BadEntries;
import dev.nearfind.read.list.ColumnKind;
import dev.nearfind.read.list.ListRows;
import dev.nearfind.read.list.ListRows.Row;
import dev.nearfind.text.MessageQuoting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A list as a table, from which a user chooses the columns. Unlike a {@code --list} file it need
 * not have a header. A row that may be either a header or an entry counts as an entry, because
 * searching for a header does no harm, and leaving out an entry does.
 *
 * @param columns the name of each column, which is empty if it has none
 * @param rows the values of each cell of each row; a row may end early
 */
public record ListTable(
    Layout layout, List<String> columns, List<List<List<String>>> rows, Origin origin) {
  /** The last line on which a header can be. */
  public static final int MAX_HEADER_LINE = 100;

  /** How the text of a list is laid out. */
  public enum Layout {
    /** Asks for a guess, and is never the result of one. */
    AUTO,
    HEADER,
    NO_HEADER,
    /** One entry on each line. */
    LINES
  }

  /**
   * What the user has chosen.
   *
   * @param headerLine the line or sheet row of the header, or 0 for a guess
   * @param sheet the name or number of a workbook's sheet, or null for a guess
   */
  public record Choices(Layout layout, long headerLine, @Nullable String sheet) {}

  /**
   * Where a table lies in its file, and where else it might.
   *
   * @param headerLine 0 if the names of its columns stand on no line
   * @param firstRows the text of each row that could be chosen as the header, by its line
   * @param sheets the sheets of a workbook that have cells
   * @param doubts why the guess may be wrong, in words for the user
   */
  public record Origin(
      long headerLine,
      SortedMap<Long, String> firstRows,
      String sheet,
      List<String> sheets,
      List<String> doubts) {}

  /**
   * Reads a file in any format that {@code --list} takes, a word processor's document, or a text
   * with one entry on each line.
   *
   * @param name what messages call it; its extension helps to tell the format
   * @throws IOException if it cannot be read in this layout; the message names the place
   */
  public static ListTable read(byte[] file, String name, Choices choices, Consumer<String> warnings)
      throws IOException {
    try {
      Layout layout =
          choices.layout == Layout.AUTO && choices.headerLine > 0 ? Layout.HEADER : choices.layout;
      ListRows list = rowsOf(file, name, layout == Layout.LINES, choices, warnings);
      if (list.source() == ListRows.Source.RECORDS) {
        return of(
            Layout.HEADER,
            list.header(),
            list.rows(),
            new Origin(0, new TreeMap<>(), "", List.of(), List.of()));
      }
      Layout chosen = layout == Layout.AUTO ? guess(list) : layout;
      Origin origin = originOf(list, chosen, choices);
      if (chosen == Layout.HEADER) {
        return belowHeader(list, origin, warnings);
      }
      if (chosen == Layout.LINES && layout == Layout.AUTO) {
        list = rowsOf(file, name, /* asLines= */ true, choices, repeated -> {});
      }
      refuseBadRows(list.badRows());
      return of(chosen, List.of(), list.rows(), origin);
    } catch (IOException e) {
      throw new IOException(name + ": " + NoticeReporter.describe(e), e);
    } catch (IllegalArgumentException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
  }

  private static ListRows rowsOf(
      byte[] file, String name, boolean asLines, Choices choices, Consumer<String> warnings)
      throws IOException {
    NoticeReporter report = new NoticeReporter(name, notice -> warnings.accept(notice.message()));
    return ListRows.read(
        new ByteArrayInputStream(file), report, asLines, choices.headerLine, choices.sheet);
  }

  private static Layout guess(ListRows list) {
    boolean hasSeveralUsualNames = list.header().stream().filter(ColumnKind::isUsual).count() > 1;
    if (rowsAboveHeader(list).size() <= ListRows.MAX_TITLE_ROWS
        && (hasSeveralUsualNames
            || (hasOnlyTitlesAbove(list) && ColumnKind.isHeader(list.header())))) {
      return Layout.HEADER;
    }
    return list.source() == ListRows.Source.TABLE ? Layout.NO_HEADER : Layout.LINES;
  }

  /** Returns whether every row above the header has fewer cells than the header. */
  private static boolean hasOnlyTitlesAbove(ListRows list) {
    long names = list.header().stream().filter(name -> !name.isEmpty()).count();
    return rowsAboveHeader(list).stream().allMatch(row -> row.filledCells() < names);
  }

  private static Origin originOf(ListRows list, Layout layout, Choices choices) {
    SortedMap<Long, String> firstRows = new TreeMap<>();
    for (Row row : list.rows()) {
      if (row.line() <= MAX_HEADER_LINE
          && (firstRows.size() <= ListRows.MAX_TITLE_ROWS || row.line() == list.headerLine())) {
        firstRows.put(
            row.line(), String.join(", ", row.cells().stream().flatMap(List::stream).toList()));
      }
    }
    List<String> doubts = new ArrayList<>();
    if (choices.sheet == null && list.sheets().size() > 1) {
      doubts.add(
          "only the sheet "
              + MessageQuoting.of(list.sheet())
              + " is read, of "
              + list.sheets().size());
    }
    if (layout == Layout.HEADER && choices.headerLine == 0 && !hasOnlyTitlesAbove(list)) {
      doubts.add("the rows above the header may be entries");
    }
    long headerLine = layout == Layout.HEADER ? list.headerLine() : 0;
    return new Origin(headerLine, firstRows, list.sheet(), list.sheets(), doubts);
  }

  private static List<Row> rowsAboveHeader(ListRows list) {
    return list.rows().stream().takeWhile(row -> row.line() < list.headerLine()).toList();
  }

  private static ListTable belowHeader(ListRows list, Origin origin, Consumer<String> warnings)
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
    return of(Layout.HEADER, list.header(), rows, origin);
  }

  private static void refuseBadRows(Map<Long, String> reasonsByLine) throws IOException {
    BadEntries bad = new BadEntries();
    reasonsByLine.forEach((line, reason) -> bad.add("line " + line, reason));
    if (!bad.isEmpty()) {
      throw new IOException(bad.message());
    }
  }

  private static ListTable of(Layout layout, List<String> names, List<Row> rows, Origin origin) {
    List<String> columns = new ArrayList<>(names);
    List<List<List<String>>> cells = new ArrayList<>();
    for (Row row : rows) {
      int width = widthOf(row);
      cells.add(row.cells().subList(0, width));
      while (columns.size() < width) {
        columns.add("");
      }
    }
    return new ListTable(layout, columns, cells, origin);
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
