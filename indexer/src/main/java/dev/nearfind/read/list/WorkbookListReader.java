package dev.nearfind.read.list;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.HeaderClues;
import dev.nearfind.read.records.TableSink;
import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of a workbook as a table. */
final class WorkbookListReader {
  /** The header is looked for among this many rows, as in a CSV file. */
  private static final int HEADER_SAMPLE_ROWS = 100;

  private WorkbookListReader() {}

  /** Reads the sheet with this name or number, or with none given, the first. */
  static void read(
      InputBuffer workbook,
      @Nullable String sheet,
      HeaderClues clues,
      TableSink table,
      NoticeReporter report)
      throws IOException {
    OfficeList file =
        OfficeList.read(
            workbook, sheet == null ? OfficeList.Part.FIRST_SHEET : OfficeList.Part.ALL_SHEETS);
    if (file.unreadSheet() != null) {
      report.warning(
          "only the first sheet, "
              + MessageQuoting.of(file.sheets().getFirst().name())
              + ", is read, and not "
              + MessageQuoting.of(file.unreadSheet())
              + " or any after it; --list-sheet chooses another");
    }
    read(sheet == null ? file.sheets().getFirst() : file.sheet(sheet), clues, table);
  }

  static void read(OfficeList.Sheet sheet, HeaderClues clues, TableSink table) {
    long headerLine = 0;
    int bestRank = 0;
    Iterator<String> sample = sheet.text().lines().limit(HEADER_SAMPLE_ROWS).iterator();
    for (long line = 1; sample.hasNext(); line++) {
      int rank = rankAsHeader(names(sample.next()), clues);
      if (rank > bestRank && clues.allows(line)) {
        bestRank = rank;
        headerLine = line;
      }
    }
    if (headerLine == 0) {
      clues.refuseIfNamed("sheet row");
    }
    Iterator<String> rows = sheet.text().lines().iterator();
    for (long line = 1; headerLine > 0 && rows.hasNext(); line++) {
      String row = rows.next();
      if (line == headerLine) {
        table.header(line, names(row));
      } else if (line > headerLine) {
        table.row(line, cells(row));
      } else {
        table.rowAboveHeader(line, cells(row));
      }
    }
  }

  private static List<String> cells(String row) {
    return Arrays.asList(row.replace(OfficeList.LINE_BREAK_IN_CELL, '\n').split("\t", -1));
  }

  private static List<String> names(String row) {
    return cells(row.replace(OfficeList.LINE_BREAK_IN_CELL, ' ')).stream()
        .map(ListColumns::clean)
        .toList();
  }

  /** Ranks a row by the known names that it has, and then by having no, one or several cells. */
  private static int rankAsHeader(List<String> names, HeaderClues clues) {
    long filled = names.stream().filter(name -> !name.isEmpty()).count();
    return (int) (3L * clues.namesIn(names) + Math.min(filled, 2));
  }
}
