package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import org.jspecify.annotations.Nullable;

/** Prints CSV. On a terminal it escapes control characters and omits the byte-order mark. */
final class CsvPrinter implements ResultPrinter<Hit> {
  private final StandardOutput out;
  private final CsvHitWriter rows;
  private final boolean terminal;

  CsvPrinter(StandardOutput out, CsvHitWriter rows, String header, boolean terminal) {
    this.out = out;
    this.rows = rows;
    this.terminal = terminal;
    printRow(terminal ? header : CsvHitWriter.BYTE_ORDER_MARK + header);
  }

  @Override
  public void print(Hit hit) {
    printRow(rows.row(hit));
  }

  /** Prints a row of a tally. The id is null if the query has no ids. */
  void printCount(String pattern, long count, @Nullable String id) {
    StringBuilder row = CsvHitWriter.cell(new StringBuilder(), pattern).append(',').append(count);
    if (id != null) {
      CsvHitWriter.cell(row.append(','), id);
    }
    printRow(row.append(CsvHitWriter.END_OF_ROW).toString());
  }

  private void printRow(String row) {
    if (terminal) {
      out.line(
          TerminalEscaper.of(row.substring(0, row.length() - CsvHitWriter.END_OF_ROW.length())));
    } else {
      out.text(row);
      out.endRow();
    }
  }
}
