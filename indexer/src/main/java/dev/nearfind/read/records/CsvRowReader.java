package dev.nearfind.read.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.Arrays;

/**
 * Finds where each row of a table ends, and has it parsed on its own.
 *
 * <p>A quote that is never closed would swallow the rows after it, so such a row ends with its
 * first line. A parser holds a cell whole, so a long row is parsed in slices.
 */
final class CsvRowReader {
  private static final int SLICE = 1 << 20;
  private static final CsvFactory CSV = new CsvFactory();

  /** Takes the cells of a row. A long cell comes in pieces, of which only one is the first. */
  interface Cells {
    void add(int column, String text, boolean first) throws IOException;
  }

  private enum State {
    CELL_START,
    BARE,
    QUOTED,
    AFTER_QUOTE,
    CLOSED
  }

  private enum End {
    ROW,
    SLICE,
    BAD_QUOTE
  }

  private final InputBuffer text;
  private final CsvDialect dialect;
  private final CsvSchema schema;

  private long line = 1;
  private long rowLine;
  private boolean padded;

  private byte[] slice = new byte[1024];
  private int length;
  private int scanned;
  private int breaks;
  private State state = State.CELL_START;

  CsvRowReader(InputBuffer text, CsvDialect dialect) {
    this.text = text;
    this.dialect = dialect;
    schema = CsvSchema.emptySchema().withColumnSeparator(dialect.delimiter());
  }

  long rowLine() {
    return rowLine;
  }

  /** Returns whether a cell of the last row began with a space. */
  boolean padded() {
    return padded;
  }

  /** Passes over the lines before line {@code number}, whatever quotes they hold. */
  void skipTo(long number) {
    while (line < number && text.require(1)) {
      line += dialect.endsLine(text.peek(0)) ? 1 : 0;
      text.advanceTo(text.start() + 1);
    }
  }

  /**
   * Reads a row, and returns false if there is none.
   *
   * @throws BadRecordException after passing over a row that cannot be read
   */
  boolean next(Cells cells) throws IOException {
    if (!text.require(1)) {
      text.throwFault();
      return false;
    }
    rowLine = line;
    padded = false;
    state = State.CELL_START;
    boolean quoting = true;
    long size = 0;
    int column = 0;
    while (true) {
      State before = state;
      End end = scan(quoting);
      if (end == End.BAD_QUOTE && size == 0 && dialect.mayLackQuoting()) {
        quoting = false;
        state = State.CELL_START;
        continue;
      } else if (end == End.BAD_QUOTE) {
        skipTo(line + 1);
        throw size + scanned > BadRecordException.MAX_BYTES
            ? BadRecordException.tooLarge()
            : new BadRecordException("a quote is out of place or never closed" + extent());
      }
      text.advanceTo(text.start() + scanned);
      line += breaks;
      boolean first = size == 0;
      size += scanned - (end == End.ROW ? Math.min(breaks, 1) : 0);
      if (size <= BadRecordException.MAX_BYTES) {
        column = parse(quoting, column, first, before == State.BARE, cells);
      }
      if (end == End.ROW) {
        if (size > BadRecordException.MAX_BYTES) {
          throw BadRecordException.tooLarge();
        }
        return true;
      }
    }
  }

  private String extent() {
    return line > rowLine + 1 ? "; it reaches to line " + (line - 1) : "";
  }

  /** Copies the next slice as a well-formed row, and leaves its bytes in the window. */
  private End scan(boolean quoting) {
    length = 0;
    breaks = 0;
    if (state != State.CELL_START) {
      append(state == State.QUOTED ? '"' : '_'); // so that the cell goes on as it began
    }
    int cellStart = length;
    for (scanned = 0; scanned < text.available() || text.fill(); scanned++) {
      int c = text.peek(scanned);
      if (scanned >= SLICE && !Utf8.continues((byte) c) && state.compareTo(State.QUOTED) <= 0) {
        if (state == State.QUOTED) {
          append('"');
        }
        return state == State.QUOTED && swallowedRows() ? End.BAD_QUOTE : End.SLICE;
      }
      breaks += dialect.endsLine(c) ? 1 : 0;
      if (state == State.QUOTED) {
        state = c == '"' ? State.AFTER_QUOTE : state;
      } else if (dialect.endsLine(c)) {
        scanned++;
        return End.ROW;
      } else if (c == dialect.delimiter()) {
        state = State.CELL_START;
        cellStart = length + 1;
      } else if (c == '"' && state == State.AFTER_QUOTE) {
        state = State.QUOTED;
      } else if (state == State.AFTER_QUOTE || state == State.CLOSED) {
        if (c > ' ' || scanned > 2 * SLICE) {
          return End.BAD_QUOTE;
        }
        state = State.CLOSED;
        continue;
      } else if (state == State.CELL_START && c == ' ') {
        padded = true;
        if (dialect.padded()) {
          continue;
        }
      } else if (state == State.CELL_START && c == '"' && quoting) {
        length = cellStart;
        state = State.QUOTED;
      } else {
        state = State.BARE;
        c = c == '\r' ? ' ' : c; // the parser would end the row there
      }
      append(c);
    }
    return state == State.QUOTED ? End.BAD_QUOTE : End.ROW;
  }

  /** Returns whether a whole slice of one quoted cell is, line for line, rows of the table. */
  private boolean swallowedRows() {
    int rows = 0;
    int cells = 1;
    for (int i = 0; i < length; i++) {
      if (dialect.endsLine(slice[i])) {
        rows += cells == dialect.columns() ? 1 : 0;
        cells = 1;
      } else if (slice[i] == dialect.delimiter()) {
        cells++;
      } else if (slice[i] == '"' && rows > 1 && i < length - 1) {
        return false;
      }
    }
    return line == rowLine && dialect.columns() > 1 && rows > 1 && rows > 0.9 * breaks;
  }

  private void append(int b) {
    if (length == slice.length) {
      slice = Arrays.copyOf(slice, 2 * length);
    }
    slice[length++] = (byte) b;
  }

  /** Returns the column of the last cell, which the next slice continues. */
  private int parse(boolean quoting, int from, boolean first, boolean prefixed, Cells cells)
      throws IOException {
    int column = from;
    try (JsonParser parser = CSV.createParser(new String(slice, 0, length, UTF_8))) {
      parser.setSchema(quoting ? schema : schema.withoutQuoteChar());
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          String cell = parser.getText().substring(prefixed && column == from ? 1 : 0);
          cells.add(column, cell, first || column > from);
          column++;
        }
      }
    }
    return Math.max(from, column - 1);
  }
}
