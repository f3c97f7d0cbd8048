package dev.nearfind.read.list;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.records.TableSink;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the first sheet of a workbook as a table, with the readers that documents use. */
final class WorkbookListReader {
  /** The header is looked for among this many rows, as in a CSV file. */
  private static final int HEADER_SAMPLE_ROWS = 100;

  /** A vertical tab stands for a line break within a cell until the rows have been cut apart. */
  private static final char LINE_BREAK_IN_CELL = '\013';

  private WorkbookListReader() {}

  /** Reads a workbook, whose header is told from a title above it by the {@code wanted} names. */
  static void read(
      InputStream workbook, List<String> wanted, TableSink table, NoticeReporter report)
      throws IOException {
    String sheet = firstSheet(workbook, report);
    long headerLine = 0;
    int bestRank = 0;
    Iterator<String> sample = sheet.lines().limit(HEADER_SAMPLE_ROWS).iterator();
    for (long line = 1; sample.hasNext(); line++) {
      int rank = rankAsHeader(names(sample.next()), wanted);
      if (rank > bestRank) {
        bestRank = rank;
        headerLine = line;
      }
    }
    Iterator<String> rows = sheet.lines().iterator();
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
    return Arrays.asList(row.replace(LINE_BREAK_IN_CELL, '\n').split("\t", -1));
  }

  private static List<String> names(String row) {
    return cells(row.replace(LINE_BREAK_IN_CELL, ' ')).stream().map(ListColumns::clean).toList();
  }

  /** Ranks a row by the wanted names that it has, and then by having no, one or several cells. */
  private static int rankAsHeader(List<String> names, List<String> wanted) {
    long found = wanted.stream().filter(name -> !ListColumns.find(name, names).isEmpty()).count();
    long filled = names.stream().filter(name -> !name.isEmpty()).count();
    return (int) (3 * found + Math.min(filled, 2));
  }

  /** Returns the cells of the first sheet, with a line for each row and tabs between them. */
  private static String firstSheet(InputStream workbook, NoticeReporter report) throws IOException {
    // The extension only says that this is an office file. Its content says which kind.
    Path file = Files.createTempFile("nearfind-list", ".xlsx");
    FirstSheetSink sheet = new FirstSheetSink();
    List<Notice> notices = new ArrayList<>();
    try {
      try (var out = Files.newOutputStream(file)) {
        workbook.transferTo(out);
      }
      new SourceReader(Environment.of(file.resolveSibling(""), Map.of()))
          .read(file, Files.size(file), true, FileOptions.defaults(), sheet, notices::add);
    } catch (TextSink.Stopped stopped) {
      if (stopped.getCause() != null) {
        throw new IOException(stopped.getCause().getMessage(), stopped);
      }
    } finally {
      Files.delete(file);
    }
    if (!sheet.isComplete) {
      String why = notices.isEmpty() ? "it has no sheet" : notices.getLast().message();
      throw new IOException("it cannot be read as a workbook: " + why);
    }
    if (sheet.otherSheetHasText) {
      report.warning(
          "only the first sheet, "
              + MessageQuoting.of(sheet.firstName)
              + ", is read, and not "
              + MessageQuoting.of(sheet.currentName)
              + " or any after it");
    }
    return Utf8.decode(sheet.text.bytes(), 0, sheet.text.length());
  }

  /** Keeps the cells of the first sheet, and stops the reader at the first cell of another. */
  private static final class FirstSheetSink implements TextSink {
    final Utf8Buffer text = new Utf8Buffer();
    String firstName = "";
    String currentName = "";
    boolean isComplete;
    boolean otherSheetHasText;
    private boolean isInOtherCells;

    @Override
    public void document(String member) {
      if (!member.isEmpty()) {
        throw new Stopped(null);
      }
    }

    @Override
    public void record(long number, @Nullable String id, @Nullable String field) {
      currentName = id == null ? Long.toString(number) : id;
      isInOtherCells = isComplete;
      if (!isComplete) {
        firstName = currentName;
        text.clear();
      }
    }

    @Override
    public void write(byte[] utf8, int offset, int length) {
      if (!isComplete) {
        text.append(utf8, offset, offset + length);
      } else if (isInOtherCells && length > 0) {
        otherSheetHasText = true;
        throw new Stopped(null);
      }
    }

    @Override
    public void endOfCells() {
      isComplete = true;
      isInOtherCells = false;
    }

    @Override
    public char lineBreakInCell() {
      return LINE_BREAK_IN_CELL;
    }
  }
}
