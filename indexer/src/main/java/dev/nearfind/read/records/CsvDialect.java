package dev.nearfind.read.records;

/**
 * How a table is written.
 *
 * @param padded whether spaces follow the delimiters, and are no part of the cells
 * @param crEndsRows whether rows end in CR, as in Excel for the Mac, whose cells still hold LF
 * @param columns how many cells the header has, or 0 while it is sought
 */
record CsvDialect(char delimiter, boolean padded, boolean crEndsRows, int columns) {
  /** Stands for the delimiter in a table of one column, whose cells may then hold commas. */
  static final char NO_DELIMITER = '\u001F';

  boolean endsLine(int c) {
    return c == '\n' || (crEndsRows && c == '\r');
  }

  /** Tab-separated files mostly have no quoting, and a quote in them may be only a character. */
  boolean mayLackQuoting() {
    return delimiter != ',' && delimiter != ';';
  }
}
