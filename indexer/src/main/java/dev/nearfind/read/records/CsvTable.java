package dev.nearfind.read.records;

import dev.nearfind.read.io.InputBuffer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a CSV or TSV file as a header and rows of whole cells. */
public final class CsvTable {
  private CsvTable() {}

  /**
   * Reads decoded text. It calls nothing if the text has no rows.
   *
   * @param tabsFirst whether a tab wins if several delimiters fit the header
   */
  public static void read(InputBuffer text, HeaderClues clues, boolean tabsFirst, TableSink table)
      throws IOException {
    CsvHeader header = CsvHeader.find(text, clues, tabsFirst);
    if (header == null) {
      text.throwFault();
      return;
    }
    table.header(header.line(), header.names());
    CsvRowReader rows = new CsvRowReader(text, header.dialect());
    rows.skipTo(header.line());
    rows.next((column, cell, first) -> {});
    readRows(rows, header.names().size(), table);
  }

  /**
   * As {@link #read}, for a table whose header is only a guess. After that header it passes on
   * every row from the first, the header too, however many cells each has.
   */
  public static void readAllRows(
      InputBuffer text, HeaderClues clues, boolean tabsFirst, TableSink table) throws IOException {
    CsvHeader header = CsvHeader.find(text, clues, tabsFirst);
    if (header != null) {
      table.header(header.line(), header.names());
      readRows(new CsvRowReader(text, header.dialect()), Integer.MAX_VALUE, table);
    }
    text.throwFault();
  }

  private static void readRows(CsvRowReader rows, int columns, TableSink table) throws IOException {
    List<String> cells = new ArrayList<>();
    CsvRowReader.CellConsumer collector =
        (column, piece, first) -> cells.add(first ? piece : cells.removeLast() + piece);
    for (boolean more = true; more; cells.clear()) {
      try {
        more = rows.next(collector);
      } catch (BadRecordException e) {
        table.badRow(rows.rowLine(), String.valueOf(e.getMessage()));
        continue;
      }
      if (hasCellsBeyond(columns, cells)) {
        table.badRow(rows.rowLine(), "it has more cells than the header's " + columns);
      } else if (more) {
        table.row(rows.rowLine(), cells);
      }
    }
  }

  private static boolean hasCellsBeyond(int columns, List<String> cells) {
    for (int column = columns; column < cells.size(); column++) {
      if (!cells.get(column).isBlank()) {
        return true;
      }
    }
    return false;
  }
}
