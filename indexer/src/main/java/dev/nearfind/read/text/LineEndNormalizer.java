package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.InputLookahead;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Turns CRLF into LF, and a lone CR too if the whole text has no LF. */
final class LineEndNormalizer {
  private enum Style {
    UNKNOWN,
    LF,
    CR
  }

  private final InputBuffer rest;
  private final NoticeReporter report;
  private Style style = Style.UNKNOWN;
  private boolean pendingCr;
  private boolean crStyleIsAssumed;

  LineEndNormalizer(InputBuffer rest, NoticeReporter report) {
    this.rest = rest;
    this.report = report;
  }

  /** Passes on ASCII that holds no CR. */
  void writePlain(byte[] ascii, int from, int to, Utf8Sink out) throws IOException {
    begin(ascii, from, to, out);
    out.writeAscii(ascii, from, to);
  }

  /**
   * Converts a piece in place and passes it on. The unread input is in {@code encoding}, which
   * matters for looking ahead.
   */
  void write(byte[] utf8, int from, int to, Charset encoding, Utf8Sink out) throws IOException {
    if (from == to) {
      return;
    }
    begin(utf8, from, to, out);
    int cr = ByteScanner.indexOf(utf8, from, to, '\r');
    if (cr < to && style == Style.UNKNOWN) {
      byte[] piece = Arrays.copyOfRange(utf8, from, to); // Looking ahead may overwrite the buffer.
      style = lineFeedFollows(encoding) ? Style.LF : Style.CR;
      write(piece, 0, piece.length, encoding, out);
      return;
    }
    int end = cr;
    while (cr < to) {
      if (style == Style.CR) {
        utf8[end++] = '\n';
      } else if (cr + 1 == to) {
        pendingCr = true;
      } else if (utf8[cr + 1] != '\n') {
        utf8[end++] = '\r';
      }
      int next = ByteScanner.indexOf(utf8, cr + 1, to, '\r');
      System.arraycopy(utf8, cr + 1, utf8, end, next - cr - 1);
      end += next - cr - 1;
      cr = next;
    }
    if (end > from) {
      out.write(utf8, from, end);
    }
  }

  void finish(Utf8Sink out) throws IOException {
    if (pendingCr) {
      pendingCr = false;
      out.write(new byte[] {'\r'}, 0, 1);
    }
  }

  private void begin(byte[] utf8, int from, int to, Utf8Sink out) throws IOException {
    if ((style == Style.UNKNOWN || crStyleIsAssumed)
        && ByteScanner.indexOf(utf8, from, to, '\n') < to) {
      if (crStyleIsAssumed) {
        report.warning("each CR before the first LF, which came late, was read as a line end");
        crStyleIsAssumed = false;
      }
      style = Style.LF;
    }
    pendingCr &= utf8[from] != '\n';
    finish(out);
  }

  private boolean lineFeedFollows(Charset encoding) throws IOException {
    InputLookahead ahead = InputLookahead.blocking(rest);
    try (Reader text =
        new InputStreamReader(ahead, encoding.equals(UTF_8) ? ISO_8859_1 : encoding)) {
      char[] chars = new char[8192];
      for (int count = text.read(chars); count >= 0; count = text.read(chars)) {
        for (int i = 0; i < count; i++) {
          if (chars[i] == '\n') {
            return true;
          }
        }
      }
    }
    crStyleIsAssumed = ahead.endedEarly();
    return false;
  }
}
