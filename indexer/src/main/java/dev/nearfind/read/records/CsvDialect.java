package dev.nearfind.read.records;

/**
 * The syntax of a CSV or TSV file.
 *
 * @param padded whether spaces after a delimiter are padding, and not part of the cell
 * @param crEndsRows whether rows end in CR, as in Excel for the Mac, whose cells still hold LF
 * @param columns how many cells the header has, or 0 while the header is being looked for
 */
record CsvDialect(char delimiter, boolean padded, boolean crEndsRows, int columns) {
  /** The delimiter of a table with one column, so that its cells may contain commas. */
  static final char NO_DELIMITER = '\u001F';

  boolean endsLine(int c) {
    return c == '\n' || (crEndsRows && c == '\r');
  }

  /**
   * Returns whether a quote may be an ordinary character. Most tab-separated files use no quoting.
   */
  boolean mayLackQuoting() {
    return delimiter != ',' && delimiter != ';';
  }
}
