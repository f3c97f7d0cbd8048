package dev.nearfind.read.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import java.io.IOException;
import java.util.Arrays;

/**
 * Parses the rows of CSV or TSV into cells.
 *
 * <p>A CSV library would not do. It holds a whole cell in memory, where this parses a long row in
 * slices. And it lets a quote that is never closed swallow the rows after it, where this gives up
 * only the line of that quote.
 */
final class CsvRowReader {
  private static final int SLICE_BYTES = 1 << 20;

  /**
   * Receives the cells of a row. A long cell comes in pieces, and {@code first} marks its start.
   */
  interface CellConsumer {
    void add(int column, String text, boolean first) throws IOException;
  }

  private enum State {
    CELL_START,
    UNQUOTED,
    QUOTED,
    /** After a quote within a quoted cell, which either closes it or is the first of two. */
    AFTER_QUOTE,
    /** In white space after a closing quote. */
    CLOSED
  }

  private enum SliceEnd {
    END_OF_ROW,
    FULL,
    BAD_QUOTE
  }

  private final InputBuffer text;
  private final CsvDialect dialect;
  private long line = 1;
  private long rowLine;
  private boolean padded;
  private State state = State.CELL_START;

  /** The text of the cells in the current slice, without quotes, and where each cell starts. */
  private byte[] cellBytes = new byte[1024];

  private int cellBytesLength;
  private final IntList cellStarts = new IntList();

  /** How many bytes of input the current slice covers. They are consumed once it is accepted. */
  private int scanned;

  private int lineBreaks;
  private boolean quotesHideDelimiter;

  CsvRowReader(InputBuffer text, CsvDialect dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  /** Returns the line on which the last row started. */
  long rowLine() {
    return rowLine;
  }

  /** Returns whether a cell of the last row began with a space. */
  boolean padded() {
    return padded;
  }

  /** Skips the lines before line {@code number}, whatever quotes they hold. */
  void skipTo(long number) {
    while (line < number && text.require(1)) {
      line += dialect.endsLine(text.peek(0)) ? 1 : 0;
      text.advanceTo(text.start() + 1);
    }
  }

  /**
   * Reads a row, and returns false if there is none.
   *
   * @throws BadRecordException after skipping a row that cannot be read
   */
  boolean next(CellConsumer cells) throws IOException {
    if (!text.require(1)) {
      text.throwFault();
      return false;
    }
    rowLine = line;
    padded = false;
    state = State.CELL_START;
    boolean quoting = true;
    long rowBytes = 0;
    int column = 0;
    while (true) {
      SliceEnd end = parseSlice(quoting);
      if (rowBytes == 0 && quoting && dialect.mayLackQuoting() && hasStrayQuote(end)) {
        quoting = false;
        state = State.CELL_START;
        continue;
      } else if (end == SliceEnd.BAD_QUOTE) {
        skipTo(line + 1);
        throw rowBytes + scanned > BadRecordException.MAX_BYTES
            ? BadRecordException.tooLarge()
            : new BadRecordException("a quote is out of place or never closed" + lastLineNote());
      }
      text.advanceTo(text.start() + scanned);
      line += lineBreaks;
      boolean firstSlice = rowBytes == 0;
      rowBytes += scanned - (end == SliceEnd.END_OF_ROW ? Math.min(lineBreaks, 1) : 0);
      if (rowBytes <= BadRecordException.MAX_BYTES) {
        column = emitCells(column, firstSlice, cells);
      } else if (end == SliceEnd.END_OF_ROW) {
        throw BadRecordException.tooLarge();
      }
      if (end == SliceEnd.END_OF_ROW) {
        return true;
      }
    }
  }

  private String lastLineNote() {
    return line > rowLine + 1 ? "; it reaches to line " + (line - 1) : "";
  }

  /** Parses the rest of the row, or a slice of it, without consuming any input. */
  private SliceEnd parseSlice(boolean quoting) {
    cellBytesLength = 0;
    cellStarts.truncate(0);
    cellStarts.add(0);
    lineBreaks = 0;
    quotesHideDelimiter = false;
    for (scanned = 0; scanned < text.available() || text.fill(); scanned++) {
      int c = text.peek(scanned);
      boolean afterClosingQuote = state == State.AFTER_QUOTE || state == State.CLOSED;
      if (scanned >= SLICE_BYTES && !Utf8.continues((byte) c) && !afterClosingQuote) {
        return state == State.QUOTED && quoteSwallowsRows() ? SliceEnd.BAD_QUOTE : SliceEnd.FULL;
      }
      lineBreaks += dialect.endsLine(c) ? 1 : 0;
      if (state == State.QUOTED && c == '"') {
        state = State.AFTER_QUOTE;
      } else if (state == State.QUOTED || (state == State.AFTER_QUOTE && c == '"')) {
        state = State.QUOTED;
        quotesHideDelimiter |= c == dialect.delimiter();
        append(c);
      } else if (dialect.endsLine(c)) {
        scanned++;
        return SliceEnd.END_OF_ROW;
      } else if (c == dialect.delimiter()) {
        state = State.CELL_START;
        cellStarts.add(cellBytesLength);
      } else if (afterClosingQuote) {
        if (c > ' ' || scanned > 2 * SLICE_BYTES) {
          return SliceEnd.BAD_QUOTE;
        }
        state = State.CLOSED;
      } else if (state == State.CELL_START && c == ' ') {
        padded = true;
        if (!dialect.padded()) {
          append(c);
        }
      } else if (state == State.CELL_START && c == '"' && quoting) {
        // Spaces before an opening quote are not part of the cell.
        cellBytesLength = cellStarts.get(cellStarts.size() - 1);
        state = State.QUOTED;
      } else {
        state = State.UNQUOTED;
        append(c == '\r' ? ' ' : c);
      }
    }
    return state == State.QUOTED ? SliceEnd.BAD_QUOTE : SliceEnd.END_OF_ROW;
  }

  /**
   * Returns whether the row's quotes are better read as ordinary characters. A cell that starts
   * with a quote can pair up with an inch mark some rows later, which looks like valid quoting.
   */
  private boolean hasStrayQuote(SliceEnd end) {
    return end == SliceEnd.BAD_QUOTE || (quotesHideDelimiter && shareOfFullRows() > 0.5);
  }

  /** Returns whether a quoted cell that fills a whole slice is really many rows of the table. */
  private boolean quoteSwallowsRows() {
    boolean hasEscapedQuote = false;
    for (int i = 0, lines = 0; i < cellBytesLength; i++) {
      lines += dialect.endsLine(cellBytes[i]) ? 1 : 0;
      hasEscapedQuote |= lines > 1 && cellBytes[i] == '"';
    }
    return line == rowLine && lineBreaks > 1 && !hasEscapedQuote && shareOfFullRows() > 0.9;
  }

  /**
   * Returns the share of the slice's non-empty lines that have as many cells as the header, if
   * quotes are ignored.
   */
  private double shareOfFullRows() {
    int lines = 0;
    int fullRows = 0;
    int cells = 1;
    for (int i = 0, lineStart = 0; i <= scanned; i++) {
      if (i == scanned || dialect.endsLine(text.peek(i))) {
        lines += i > lineStart ? 1 : 0;
        fullRows += cells == dialect.columns() ? 1 : 0;
        cells = 1;
        lineStart = i + 1;
      } else if (text.peek(i) == dialect.delimiter()) {
        cells++;
      }
    }
    return dialect.columns() > 1 ? (double) fullRows / Math.max(lines, 1) : 0;
  }

  private void append(int b) {
    if (cellBytesLength == cellBytes.length) {
      cellBytes = Arrays.copyOf(cellBytes, 2 * cellBytesLength);
    }
    cellBytes[cellBytesLength++] = (byte) b;
  }

  /**
   * Passes on the slice's cells. Returns the column of the last, which the next slice continues.
   */
  private int emitCells(int firstColumn, boolean firstSlice, CellConsumer cells)
      throws IOException {
    int count = cellStarts.size();
    for (int i = 0; i < count; i++) {
      int start = cellStarts.get(i);
      int end = i + 1 < count ? cellStarts.get(i + 1) : cellBytesLength;
      cells.add(
          firstColumn + i, new String(cellBytes, start, end - start, UTF_8), firstSlice || i > 0);
    }
    return firstColumn + count - 1;
  }
}
