package dev.nearfind.read.records;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.BitSet;

/**
 * Splits JSON into records, and presents the bytes of each as a stream of its own.
 *
 * <p>Jackson cannot go on after an error, so each record gets a new parser. Jackson also holds a
 * whole string in memory, so a long string is split into slices, each with quotes of its own.
 */
final class JsonRecordSplitter extends BulkInputStream {
  static final int MAX_DEPTH = 1000;
  static final int SLICE_BYTES = 1 << 20;

  private enum StringSplit {
    NONE,
    NEEDS_CLOSING_QUOTE,
    CLOSED,
    NEEDS_OPENING_QUOTE
  }

  private final InputBuffer text;
  private final boolean jsonLines;
  private boolean inArray;
  private boolean sawRecordOutsideArray;
  private long line = 1;
  private boolean atLineStart = true;
  private long indent;

  private boolean inRecord;
  private long recordLine;
  private long recordIndent;
  private long length;
  private long depth;
  private final BitSet isArrayAtDepth = new BitSet();
  private byte lastSignificantByte;

  private boolean inString;
  private int stringLength;

  /**
   * -1 after a backslash, the number of hexadecimal digits still expected within a Unicode escape,
   * and otherwise 0.
   */
  private int escape;

  private StringSplit split = StringSplit.NONE;
  private boolean inSlice;
  private boolean endedUnclosed;

  JsonRecordSplitter(InputBuffer text, boolean jsonLines) {
    this.text = text;
    this.jsonLines = jsonLines;
  }

  /** Returns the line on which the current record starts. */
  long recordLine() {
    return recordLine;
  }

  /** Returns whether an array of records has been opened and not closed. */
  boolean inArray() {
    return inArray;
  }

  /**
   * Returns whether the parser has read to the end of a record whose brackets are not all closed.
   */
  boolean endedUnclosed() {
    return endedUnclosed;
  }

  /** Moves to the next record, and returns whether there is one. */
  boolean next() throws IOException {
    while (inRecord && text.require(1)) {
      skip();
    }
    while (text.require(1)) {
      int c = text.peek(0);
      if (c == '\n') {
        newLine();
      } else if (c <= ' ') {
        indent += atLineStart ? 1 : 0;
      } else if (c == '#' || c == '/') {
        skipLine();
        continue;
      } else if (c == 0xEF && text.holds(1, "\u00BB\u00BF")) {
        text.advanceTo(text.start() + 2); // A byte-order mark, left by concatenating files.
      } else if (c == (inArray ? ']' : '[') && (inArray || !sawRecordOutsideArray)) {
        inArray = !inArray;
        atLineStart = false;
      } else if (c != ',') {
        begin(c);
        return true;
      }
      text.advanceTo(text.start() + 1);
    }
    text.throwFault();
    return false;
  }

  /** Abandons a bad record. In JSON Lines this skips the rest of its line. */
  void abandon() {
    if (jsonLines && !inArray && line == recordLine) {
      inRecord = false;
      skipLine();
    }
  }

  /** If the string that was just read was split, moves to its next slice and returns true. */
  boolean resumeString() {
    inSlice = split == StringSplit.CLOSED;
    split = inSlice ? StringSplit.NEEDS_OPENING_QUOTE : split;
    return inSlice;
  }

  private void begin(int first) {
    endedUnclosed = false;
    sawRecordOutsideArray |= !inArray && first == '{';
    inRecord = true;
    recordLine = line;
    recordIndent = indent + (atLineStart ? 0 : 1);
    atLineStart = false;
    length = 0;
    depth = 0;
    inString = false;
    inSlice = false;
    escape = 0;
    split = StringSplit.NONE;
  }

  @Override
  protected int readSome(byte[] into, int offset, int count) throws IOException {
    if (split == StringSplit.CLOSED) {
      // The parser skipped this string, so its other slices are skipped too.
      inSlice = true;
      while (inSlice && inRecord && text.require(1)) {
        skip();
      }
    }
    while (split == StringSplit.NONE && inRecord && text.require(1)) {
      int from = text.start();
      int taken = take(Math.min(count, text.available()));
      if (length > BadRecordException.MAX_BYTES) {
        throw BadRecordException.tooLarge();
      } else if (taken > 0) {
        System.arraycopy(text.bytes(), from, into, offset, taken);
        return taken;
      }
    }
    if (split == StringSplit.NONE) {
      endedUnclosed = depth > 0;
      return -1;
    }
    split = split == StringSplit.NEEDS_CLOSING_QUOTE ? StringSplit.CLOSED : StringSplit.NONE;
    into[offset] = '"';
    return 1;
  }

  private void skip() {
    take(text.available());
    split = StringSplit.NONE;
  }

  private int take(int maxBytes) {
    int from = text.start();
    int end = scan(text.bytes(), from, from + maxBytes);
    text.advanceTo(end);
    length += end - from;
    return end - from;
  }

  private int scan(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      byte c = bytes[at];
      if (c == '\n') {
        if (endsAtLineBreak()) {
          inRecord = false;
          return at;
        }
        newLine();
        inString = false;
        escape = 0;
      } else if (!inString) {
        if (startsAnother(c)) {
          inRecord = false;
          return at;
        } else if (closesRecord(c)) {
          inRecord = false;
          return at + 1;
        }
      } else if (escape != 0) {
        escape = escape > 0 ? escape - 1 : c == 'u' ? 4 : 0;
      } else if (c == '"') {
        inString = false;
        if (inSlice) {
          inSlice = false;
          return at + 1;
        }
      } else if (++stringLength > SLICE_BYTES && !Utf8.continues(c)) {
        stringLength = 0;
        split = StringSplit.NEEDS_CLOSING_QUOTE;
        return at;
      } else if (c == '\\') {
        escape = -1;
      }
    }
    return to;
  }

  /**
   * In JSON Lines a line break ends a record, unless the record is pretty-printed: its first line
   * is only a brace.
   */
  private boolean endsAtLineBreak() {
    boolean indented = line > recordLine || (depth == 1 && lastSignificantByte == '{');
    return depth == 0 || (jsonLines && !inArray && !indented);
  }

  /**
   * Detects the end of a truncated record: a brace at the start of a line, where no value can
   * stand.
   */
  private boolean startsAnother(byte c) {
    if (depth == 0) {
      return inArray && (c == ',' || c == ']');
    } else if (c != '{' || !atLineStart || indent > recordIndent) {
      return false;
    }
    boolean withinArray = isArrayAtDepth.get((int) Math.min(depth, MAX_DEPTH));
    return lastSignificantByte != ':'
        && lastSignificantByte != '['
        && !(lastSignificantByte == ',' && withinArray);
  }

  private boolean closesRecord(byte c) {
    if (c >= 0 && c <= ' ') {
      indent += atLineStart ? 1 : 0;
      return false;
    }
    atLineStart = false;
    lastSignificantByte = c;
    if (c == '"') {
      inString = true;
      stringLength = 0;
    } else if (c == '{' || c == '[') {
      isArrayAtDepth.set((int) Math.min(++depth, MAX_DEPTH), c == '[');
    } else if ((c == '}' || c == ']') && depth > 0) {
      return --depth == 0;
    }
    return false;
  }

  private void newLine() {
    line++;
    atLineStart = true;
    indent = 0;
  }

  private void skipLine() {
    while (text.require(1) && text.peek(0) != '\n') {
      text.advanceTo(ByteScanner.indexOf(text.bytes(), text.start(), text.end(), '\n'));
    }
  }
}
