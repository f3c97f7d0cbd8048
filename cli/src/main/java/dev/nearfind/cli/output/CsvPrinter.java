package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;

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

  /** Prints a row, which ends with its line break. */
  void printRow(String row) {
    if (terminal) {
      out.line(
          TerminalEscaper.of(row.substring(0, row.length() - CsvHitWriter.END_OF_ROW.length())));
    } else {
      out.text(row);
      out.endRow();
    }
  }
}
