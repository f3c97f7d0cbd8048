package dev.nearfind.read.records;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.BitSet;

/**
 * Finds where each JSON record ends, and gives its bytes as a stream of their own.
 *
 * <p>A parser cannot go on after a fault, so each record gets a new one. A parser also holds a
 * string whole, so a long string is closed early and its rest given in further slices.
 */
final class JsonRecordSplitter extends BulkInputStream {
  static final int MAX_DEPTH = 1000;
  static final int SLICE = 1 << 20;

  private enum Cut {
    NONE,
    TO_CLOSE,
    CLOSED,
    TO_REOPEN
  }

  private final InputBuffer text;
  private final boolean jsonLines;
  private boolean inArray;
  private boolean sawBareRecord;
  private long line = 1;
  private boolean atLineStart = true;
  private long indent;

  private boolean inRecord;
  private long recordLine;
  private long recordIndent;
  private long length;
  private long depth;
  private final BitSet arrays = new BitSet();
  private byte last;

  private boolean inString;
  private int stringLength;

  /** Negative after a backslash, and then the hexadecimal digits that are yet to come. */
  private int escape;

  private Cut cut = Cut.NONE;
  private boolean inSlice;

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
        text.advanceTo(text.start() + 2); // the mark of a file that was appended
      } else if (c == (inArray ? ']' : '[') && (inArray || !sawBareRecord)) {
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

  /** Gives up on a bad record. In JSON Lines the rest of its line belongs to it. */
  void abandon() {
    if (jsonLines && !inArray && line == recordLine) {
      inRecord = false;
      skipLine();
    }
  }

  /** If the string that was just read was closed early, makes its next slice the stream. */
  boolean resumeString() {
    inSlice = cut == Cut.CLOSED;
    cut = inSlice ? Cut.TO_REOPEN : cut;
    return inSlice;
  }

  private void begin(int first) {
    sawBareRecord |= !inArray && first == '{';
    inRecord = true;
    recordLine = line;
    recordIndent = indent + (atLineStart ? 0 : 1);
    atLineStart = false;
    length = 0;
    depth = 0;
    inString = false;
    inSlice = false;
    escape = 0;
    cut = Cut.NONE;
  }

  @Override
  protected int readSome(byte[] into, int offset, int count) throws IOException {
    if (cut == Cut.CLOSED) {
      // The parser has passed over the string, so nobody wants its rest.
      inSlice = true;
      while (inSlice && inRecord && text.require(1)) {
        skip();
      }
    }
    while (cut == Cut.NONE && inRecord && text.require(1)) {
      int from = text.start();
      int taken = take(Math.min(count, text.available()));
      if (length > BadRecordException.MAX_BYTES) {
        throw BadRecordException.tooLarge();
      } else if (taken > 0) {
        System.arraycopy(text.bytes(), from, into, offset, taken);
        return taken;
      }
    }
    if (cut == Cut.NONE) {
      return -1;
    }
    cut = cut == Cut.TO_CLOSE ? Cut.CLOSED : Cut.NONE;
    into[offset] = '"';
    return 1;
  }

  private void skip() {
    take(text.available());
    cut = Cut.NONE;
  }

  private int take(int most) {
    int from = text.start();
    int end = scan(text.bytes(), from, from + most);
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
      } else if (++stringLength > SLICE && !Utf8.continues(c)) {
        stringLength = 0;
        cut = Cut.TO_CLOSE;
        return at;
      } else if (c == '\\') {
        escape = -1;
      }
    }
    return to;
  }

  /** A first line that holds only the brace begins an indented record, whatever the extension. */
  private boolean endsAtLineBreak() {
    boolean indented = line > recordLine || (depth == 1 && last == '{');
    return depth == 0 || (jsonLines && !inArray && !indented);
  }

  /** A record that was cut short ends where a brace opens a line and cannot be a value. */
  private boolean startsAnother(byte c) {
    if (depth == 0) {
      return inArray && (c == ',' || c == ']');
    } else if (c != '{' || !atLineStart || indent > recordIndent) {
      return false;
    }
    boolean withinArray = arrays.get((int) Math.min(depth, MAX_DEPTH));
    return last != ':' && last != '[' && !(last == ',' && withinArray);
  }

  private boolean closesRecord(byte c) {
    if (c >= 0 && c <= ' ') {
      indent += atLineStart ? 1 : 0;
      return false;
    }
    atLineStart = false;
    last = c;
    if (c == '"') {
      inString = true;
      stringLength = 0;
    } else if (c == '{' || c == '[') {
      arrays.set((int) Math.min(++depth, MAX_DEPTH), c == '[');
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
