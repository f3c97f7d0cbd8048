package dev.nearfind.office;

import java.io.IOException;
import java.io.Writer;

/**
 * Lays out a sheet with a line for each row and a tab between cells. Empty rows and cells are
 * written only when something follows them, as a sheet may declare a million.
 */
final class Grid {
  private static final int MAX_ROWS = 1 << 24;
  private static final int MAX_COLUMNS = 1 << 14;

  private final Writer out;
  private long row;
  private long column;
  private boolean used;

  Grid(Writer out) {
    this.out = out;
  }

  /** Writes a cell. Rows and columns count from 0. */
  void put(long atRow, long atColumn, String text) throws IOException {
    if (text.isEmpty()) {
      return;
    }
    boolean sameRow = used && atRow == row;
    if (!sameRow) {
      long breaks = Math.clamp(atRow - row, used ? 1 : 0, MAX_ROWS);
      out.write("\n".repeat((int) breaks));
      column = 0;
    }
    out.write("\t".repeat(Math.clamp(atColumn - column, sameRow ? 1 : 0, MAX_COLUMNS)));
    // So that the number of a line stays that of its row.
    out.write(text.replace("\r\n", " ").replace('\n', ' '));
    row = atRow;
    column = atColumn;
    used = true;
  }

  void end() throws IOException {
    if (used) {
      out.write('\n');
    }
  }
}
