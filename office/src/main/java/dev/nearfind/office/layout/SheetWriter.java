package dev.nearfind.office.layout;

import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.Writer;

/**
 * Lays out a sheet with a line for each row and a tab between cells. Empty rows and cells are
 * written only when something follows them, as a sheet may declare a million.
 */
public final class SheetWriter {
  private static final int MAX_ROWS = 1 << 24;
  private static final int MAX_COLUMNS = 1 << 14;

  private final ExtractedTextSink into;
  private final Writer out;
  private long row;
  private long column;
  private boolean anyCellWritten;

  public SheetWriter(ExtractedTextSink into) {
    this.into = into;
    out = into.text();
  }

  /** Writes a cell. Rows and columns count from 0. */
  public void writeCell(long atRow, long atColumn, String text) throws IOException {
    if (text.isEmpty()) {
      return;
    }
    boolean sameRow = anyCellWritten && atRow == row;
    if (!sameRow) {
      long breaks = Math.clamp(atRow - row, anyCellWritten ? 1 : 0, MAX_ROWS);
      out.write("\n".repeat((int) breaks));
      column = 0;
    }
    out.write("\t".repeat(Math.clamp(atColumn - column, sameRow ? 1 : 0, MAX_COLUMNS)));
    // Line breaks and tabs in a cell are replaced, so that rows and columns keep their numbers.
    String lines = text.replace("\r\n", "\n").replace('\r', '\n');
    out.write(lines.replace('\n', into.lineBreakInCell()).replace('\t', ' '));
    row = atRow;
    column = atColumn;
    anyCellWritten = true;
  }

  public void endSheet() throws IOException {
    if (anyCellWritten) {
      out.write('\n');
    }
    into.endOfCells();
  }
}
