package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.cli.console.Harmless;
import dev.nearfind.cli.console.Output;

/** Prints a table: for a spreadsheet, or harmless and with no byte-order mark on a terminal. */
final class CsvPrinter implements Printer<Hit> {
  private final Output out;
  private final Alias alias;
  private final CsvHits rows;
  private final boolean terminal;

  CsvPrinter(Output out, Alias alias, CsvHits rows, String header, boolean terminal) {
    this.out = out;
    this.alias = alias;
    this.rows = rows;
    this.terminal = terminal;
    printRow(terminal ? header : CsvHits.BYTE_ORDER_MARK + header);
  }

  @Override
  public void print(Hit hit) {
    printRow(rows.row(alias.of(hit.document()), hit));
  }

  void printCount(String pattern, long count) {
    StringBuilder row = CsvHits.cell(new StringBuilder(), pattern);
    printRow(row.append(',').append(count).append(CsvHits.END_OF_ROW).toString());
  }

  private void printRow(String row) {
    if (terminal) {
      out.line(Harmless.of(row.substring(0, row.length() - CsvHits.END_OF_ROW.length())));
    } else {
      out.text(row);
      out.endRow();
    }
  }
}
