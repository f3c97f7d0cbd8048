package dev.nearfind.read.text;

import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.io.Writer;

/**
 * A writer that encodes to a {@link Utf8Sink}. CRLF becomes LF, and a lone surrogate becomes
 * U+FFFD.
 */
public final class Utf8Writer extends Writer {
  private final Utf8Sink out;
  private final byte[] bytes = new byte[8192];
  private final char[] chars = new char[1024];
  private int length;

  /** A CR or a high surrogate, whose meaning depends on the next character; else 0. */
  private char pending;

  public Utf8Writer(Utf8Sink out) {
    this.out = out;
  }

  @Override
  public void write(int c) throws IOException {
    chars[0] = (char) c;
    write(chars, 0, 1);
  }

  @Override
  public void write(String text, int offset, int count) throws IOException {
    for (int at = offset; at < offset + count; at += chars.length) {
      int end = Math.min(at + chars.length, offset + count);
      text.getChars(at, end, chars, 0);
      write(chars, 0, end - at);
    }
  }

  @Override
  public void write(char[] text, int offset, int count) throws IOException {
    for (int i = offset; i < offset + count; i++) {
      if (length > bytes.length - 16) {
        drain();
      }
      char c = text[i];
      if (pending != 0 && Character.isSurrogatePair(pending, c)) {
        length = Utf8.put(Character.toCodePoint(pending, c), bytes, length);
        pending = 0;
        continue;
      } else if (pending == '\r' && c == '\n') {
        pending = 0;
      }
      writePending();
      if (c == '\r' || Character.isHighSurrogate(c)) {
        pending = c;
      } else {
        length = Utf8.put(Character.isLowSurrogate(c) ? 0xFFFD : c, bytes, length);
      }
    }
  }

  private void writePending() {
    if (pending != 0) {
      length = Utf8.put(pending == '\r' ? '\r' : 0xFFFD, bytes, length);
      pending = 0;
    }
  }

  private void drain() throws IOException {
    int count = length;
    length = 0;
    if (count > 0) {
      out.write(bytes, 0, count);
    }
  }

  /** Ends a text, by writing any pending character. The writer can then be used for another. */
  @Override
  public void flush() throws IOException {
    writePending();
    drain();
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
