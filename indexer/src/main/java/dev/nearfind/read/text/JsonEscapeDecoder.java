package dev.nearfind.read.text;

import java.io.IOException;
import java.util.HexFormat;

/**
 * Replaces the escapes in JSON by the characters that they stand for, and leaves all else as it is.
 * JSON has backslashes only within strings, so this needs no parser, and bad JSON loses nothing.
 */
public final class JsonEscapeDecoder implements Utf8Sink {
  private static final String SHORT_ESCAPES = "\"\\/bfnrt";
  private static final String SHORT_ESCAPE_VALUES = "\"\\/\b\f\n\r\t";
  private static final int UNICODE_ESCAPE_LENGTH = 6;

  private final Utf8Sink out;

  /** Encodes the decoded characters, which joins surrogate pairs and turns CRLF into LF. */
  private final Utf8Writer decoded;

  /** The escape that has begun, and may go on in the next piece. */
  private final StringBuilder escape = new StringBuilder();

  public JsonEscapeDecoder(Utf8Sink out) {
    this.out = out;
    decoded = new Utf8Writer(out);
  }

  @Override
  public void write(byte[] utf8, int from, int to) throws IOException {
    for (int at = from; at < to; ) {
      if (!escape.isEmpty() && continueEscape((char) utf8[at])) {
        at++;
      } else if (escape.isEmpty() && utf8[at] == '\\') {
        escape.append('\\');
        at++;
      } else {
        finish();
        int backslash = ByteScanner.indexOf(utf8, at, to, '\\');
        if (backslash > at) {
          out.write(utf8, at, backslash);
        }
        at = backslash;
      }
    }
  }

  /** Adds a character to the escape, or returns false if no escape goes on that way. */
  private boolean continueEscape(char c) throws IOException {
    if (escape.length() == 1 && SHORT_ESCAPES.indexOf(c) >= 0) {
      decoded.write(SHORT_ESCAPE_VALUES.charAt(SHORT_ESCAPES.indexOf(c)));
      escape.setLength(0);
      return true;
    } else if (escape.length() == 1 ? c != 'u' : !HexFormat.isHexDigit(c)) {
      return false;
    }
    if (escape.append(c).length() == UNICODE_ESCAPE_LENGTH) {
      decoded.write(HexFormat.fromHexDigits(escape, 2, UNICODE_ESCAPE_LENGTH));
      escape.setLength(0);
    }
    return true;
  }

  /** Writes what is pending. An escape that is incomplete is written as it stands. */
  public void finish() throws IOException {
    if (!escape.isEmpty()) {
      decoded.append(escape);
      escape.setLength(0);
    }
    decoded.flush();
  }
}
