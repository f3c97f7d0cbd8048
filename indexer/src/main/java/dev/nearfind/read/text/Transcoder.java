package dev.nearfind.read.text;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.text.Utf8;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** Converts any encoding to UTF-8, a piece at a time. Invalid bytes become U+FFFD. */
final class Transcoder {
  private static final int BUFFER_CHARS = 8192;

  private final CharsetDecoder decoder;
  private final boolean utf16;
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_CHARS);
  private final byte[] utf8 = new byte[3 * BUFFER_CHARS];
  private long replaced;

  Transcoder(Charset encoding) {
    decoder = encoding.newDecoder();
    utf16 = encoding.name().startsWith("UTF-16");
  }

  /**
   * Consumes whole characters from the input, and returns the length of their UTF-8, which is in
   * {@link #utf8}.
   */
  int convert(InputBuffer input) {
    ByteBuffer in = ByteBuffer.wrap(input.bytes(), input.start(), input.available());
    chars.clear();
    while (chars.hasRemaining()) {
      CoderResult result = decoder.decode(in, chars, input.ended());
      if (!result.isError() || !chars.hasRemaining()) {
        break;
      }
      chars.put('\uFFFD');
      replaced++;
      in.position(in.position() + invalidLength(in, result));
    }
    input.advanceTo(in.position());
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

  /**
   * Returns how many bytes to replace. The JDK includes the valid character after a broken one in
   * the error, which would lose it.
   */
  private int invalidLength(ByteBuffer in, CoderResult fault) {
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

  /** Returns the number of invalid sequences that were replaced. */
  long replaced() {
    return replaced;
  }
}
