package dev.nearfind.read.records;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The row that names the columns of a table. Finding it also determines the delimiter. */
record CsvHeader(CsvDialect dialect, long line, List<String> names) {
  private static final int SAMPLE_BYTES = 1 << 19;
  private static final int SAMPLE_ROWS = 100;

  /**
   * Returns the first row with the most of the {@code wanted} names, which skips a title or comment
   * above the header. If no row has any, returns the one that looks most like a header. Returns
   * null if there are no rows.
   */
  static @Nullable CsvHeader find(InputBuffer text, List<String> wanted, boolean tabsFirst)
      throws IOException {
    return find(text, HeaderClues.of(wanted), tabsFirst);
  }

  static @Nullable CsvHeader find(InputBuffer text, HeaderClues clues, boolean tabsFirst)
      throws IOException {
    while (text.available() < SAMPLE_BYTES && countLines(text) <= SAMPLE_ROWS && text.fill()) {
      // Buffers the sample without consuming it.
    }
    CsvHeader best = null;
    int bestRank = -1;
    String delimiters = tabsFirst ? "\t,;|" : ",;\t|";
    for (int d = 0; d < delimiters.length(); d++) {
      List<CsvHeader> candidateRows = candidateRows(text, delimiters.charAt(d));
      for (int i = 0; i < candidateRows.size(); i++) {
        CsvHeader row = candidateRows.get(i);
        if (!clues.allows(row.line)) {
          continue;
        }
        int found = clues.namesIn(row.names);
        boolean hasSeveralNames = row.names.stream().filter(name -> !name.isEmpty()).count() > 1;
        boolean sameWidthAsNext =
            i + 1 == candidateRows.size()
                || candidateRows.get(i + 1).names.size() == row.names.size();
        int rank =
            4 * found
                + (hasSeveralNames ? 2 : 0)
                + (hasSeveralNames && sameWidthAsNext && found == 0 ? 1 : 0);
        if (best == null || rank > bestRank || (rank == bestRank && row.line < best.line)) {
          best = row;
          bestRank = rank;
        }
      }
    }
    if (best == null) {
      clues.refuseIfNamed("line");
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

  private static int countLines(InputBuffer text) {
    int count = 0;
    for (int i = 0; i < text.available(); i++) {
      count += text.peek(i) == '\n' ? 1 : 0;
    }
    return count;
  }

  private static List<CsvHeader> candidateRows(InputBuffer text, char delimiter)
      throws IOException {
    int length = Math.min(text.available(), SAMPLE_BYTES);
    var head = new ByteArrayInputStream(text.bytes(), text.start(), length);
    int cr = ByteScanner.indexOf(text.bytes(), text.start(), text.end(), '\r');
    boolean crEndsRows = cr + 1 < ByteScanner.indexOf(text.bytes(), text.start(), text.end(), '\n');
    CsvRowReader parser =
        new CsvRowReader(
            InputBuffer.stored(head, new byte[8192], null),
            new CsvDialect(delimiter, true, crEndsRows, 0));
    List<CsvHeader> candidateRows = new ArrayList<>();
    for (boolean more = true; more && candidateRows.size() < SAMPLE_ROWS; ) {
      List<String> names = new ArrayList<>();
      try {
        more = parser.next((column, cell, first) -> names.add(cleaned(cell)));
      } catch (BadRecordException notTheHeader) {
        continue;
      }
      if (names.stream().anyMatch(name -> !name.isEmpty())) {
        char rowDelimiter = names.size() > 1 ? delimiter : CsvDialect.NO_DELIMITER;
        CsvDialect dialect =
            new CsvDialect(rowDelimiter, parser.padded(), crEndsRows, names.size());
        candidateRows.add(new CsvHeader(dialect, parser.rowLine(), names));
      }
    }
    return candidateRows;
  }

  private static String cleaned(String name) {
    return RecordFieldCollector.toNfc(name.replace('\u00A0', ' ').replace("\uFEFF", "").strip());
  }
}
