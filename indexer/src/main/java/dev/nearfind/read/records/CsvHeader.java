package dev.nearfind.read.records;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The row that names the columns of a table, which also settles its delimiter. */
record CsvHeader(CsvDialect dialect, long line, List<String> names) {
  private static final int HEAD_BYTES = 1 << 19;
  private static final int HEAD_ROWS = 100;

  /**
   * Returns the first row that has the most of the {@code wanted} names, which no title or comment
   * above it has. Failing that, returns the row that looks most like a header, if there is a row.
   */
  static @Nullable CsvHeader find(InputBuffer text, List<String> wanted, boolean tabsFirst)
      throws IOException {
    while (text.available() < HEAD_BYTES && lines(text) <= HEAD_ROWS && text.fill()) {
      // The head stays in the window.
    }
    CsvHeader best = null;
    int bestRank = -1;
    String delimiters = tabsFirst ? "\t,;|" : ",;\t|";
    for (int d = 0; d < delimiters.length(); d++) {
      List<CsvHeader> rows = rows(text, delimiters.charAt(d));
      for (int i = 0; i < rows.size(); i++) {
        CsvHeader row = rows.get(i);
        int found = (int) wanted.stream().filter(name -> !row.columnsOf(name).isEmpty()).count();
        boolean several = row.names.stream().filter(name -> !name.isEmpty()).count() > 1;
        boolean asNext = i + 1 == rows.size() || rows.get(i + 1).names.size() == row.names.size();
        int rank = 4 * found + (several ? 2 : 0) + (several && asNext && found == 0 ? 1 : 0);
        if (best == null || rank > bestRank || (rank == bestRank && row.line < best.line)) {
          best = row;
          bestRank = rank;
        }
      }
    }
    return best;
  }

  /** Returns the columns of this name, or else those that differ from it only in case. */
  List<Integer> columnsOf(String name) {
    String stripped = name.strip();
    boolean exact = names.contains(stripped);
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      String other = names.get(column);
      if (exact ? other.equals(stripped) : other.equalsIgnoreCase(stripped)) {
        columns.add(column);
      }
    }
    return columns;
  }

  private static int lines(InputBuffer text) {
    int count = 0;
    for (int i = 0; i < text.available(); i++) {
      count += text.peek(i) == '\n' ? 1 : 0;
    }
    return count;
  }

  private static List<CsvHeader> rows(InputBuffer text, char delimiter) throws IOException {
    int length = Math.min(text.available(), HEAD_BYTES);
    var head = new ByteArrayInputStream(text.bytes(), text.start(), length);
    int cr = ByteScanner.indexOf(text.bytes(), text.start(), text.end(), '\r');
    boolean crEndsRows = cr + 1 < ByteScanner.indexOf(text.bytes(), text.start(), text.end(), '\n');
    CsvRowReader parser =
        new CsvRowReader(
            InputBuffer.stored(head, new byte[8192], null),
            new CsvDialect(delimiter, true, crEndsRows, 0));
    List<CsvHeader> rows = new ArrayList<>();
    for (boolean more = true; more && rows.size() < HEAD_ROWS; ) {
      List<String> names = new ArrayList<>();
      try {
        more = parser.next((column, cell, first) -> names.add(cleaned(cell)));
      } catch (BadRecordException notTheHeader) {
        continue;
      }
      if (names.stream().anyMatch(name -> !name.isEmpty())) {
        char between = names.size() > 1 ? delimiter : CsvDialect.NO_DELIMITER;
        CsvDialect dialect = new CsvDialect(between, parser.padded(), crEndsRows, names.size());
        rows.add(new CsvHeader(dialect, parser.rowLine(), names));
      }
    }
    return rows;
  }

  private static String cleaned(String name) {
    return RecordFieldCollector.normal(name.replace('\u00A0', ' ').replace("\uFEFF", "").strip());
  }
}
