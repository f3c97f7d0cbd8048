package dev.nearfind.read.text;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Turns any encoding into UTF-8, a piece at a time, with U+FFFD for what does not belong to it. */
final class Transcoder {
  private static final int PIECE = 8192;

  private final CharsetDecoder decoder;
  private final boolean utf16;
  private final CharBuffer chars = CharBuffer.allocate(PIECE);
  private final byte[] utf8 = new byte[3 * PIECE];
  private long replaced;

  Transcoder(Charset encoding) {
    decoder = encoding.newDecoder();
    utf16 = encoding.name().startsWith("UTF-16");
  }

  /** Takes whole characters from the window, and returns how many bytes of UTF-8 they make. */
  int convert(InputBuffer window) {
    ByteBuffer in = ByteBuffer.wrap(window.bytes(), window.start(), window.available());
    chars.clear();
    while (chars.hasRemaining()) {
      CoderResult result = decoder.decode(in, chars, window.ended());
      if (!result.isError() || !chars.hasRemaining()) {
        break;
      }
      chars.put('\uFFFD');
      replaced++;
      in.position(in.position() + faultyLength(in, result));
    }
    window.advanceTo(in.position());
    char[] text = chars.array();
    int length = 0;
    for (int i = 0; i < chars.position(); ) {
      int c = Character.codePointAt(text, i, chars.position());
      i += Character.charCount(c);
      boolean lone = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
      length = Utf8.put(lone ? 0xFFFD : c, utf8, length);
    }
    return length;
  }

  /** The JDK counts the character after a broken one as part of the fault, which would lose it. */
  private int faultyLength(ByteBuffer in, CoderResult fault) {
    if (utf16) {
      return Math.min(2, fault.length());
    }
    return fault.length() == 2 && in.get(in.position()) < 0 && in.get(in.position() + 1) >= 0
        ? 1
        : fault.length();
  }

  byte[] utf8() {
    return utf8;
  }

  Charset encoding() {
    return decoder.charset();
  }

  /** Returns how many times U+FFFD stood in for bytes. */
  long replaced() {
    return replaced;
  }
}
