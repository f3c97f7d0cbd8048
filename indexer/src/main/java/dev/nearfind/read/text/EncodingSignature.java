package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the first bytes of a stream reveal: a byte-order mark, UTF-16 or UTF-32, ISO-2022, or binary
 * data.
 *
 * @param encoding null if it is UTF-8 or a legacy code page, which only later bytes can tell apart
 */
record EncodingSignature(@Nullable Charset encoding, int markLength, boolean binary) {
  static final int SAMPLE_BYTES = 8192;

  /**
   * A byte-order mark overrides {@code userEncoding}, so that one option works for a folder of
   * mixed files.
   */
  static EncodingSignature of(InputBuffer input, @Nullable Charset userEncoding) {
    input.require(1);
    while (input.available() < 4 && !endsLine(input) && input.fill()) {
      // A pipe may deliver a byte-order mark one byte at a time.
    }
    if (input.holds(0, "\u00FF\u00FE\0\0")) {
      return new EncodingSignature(Charset.forName("UTF-32LE"), 4, false);
    } else if (input.holds(0, "\0\0\u00FE\u00FF")) {
      return new EncodingSignature(Charset.forName("UTF-32BE"), 4, false);
    } else if (input.holds(0, "\u00FF\u00FE")) {
      return new EncodingSignature(UTF_16LE, 2, false);
    } else if (input.holds(0, "\u00FE\u00FF")) {
      return new EncodingSignature(UTF_16BE, 2, false);
    }
    byte[] bytes = input.bytes();
    int to = input.start() + Math.min(input.available(), SAMPLE_BYTES);
    boolean hasNulOrEscape = ByteScanner.holdsNulOrEscape(bytes, input.start(), to);
    boolean nul = hasNulOrEscape && ByteScanner.indexOf(bytes, input.start(), to, '\0') < to;
    if (input.holds(0, "\u00EF\u00BB\u00BF")) {
      return new EncodingSignature(UTF_8, 3, nul);
    } else if (userEncoding != null && WideEncodingDetector.isWide(userEncoding)) {
      return new EncodingSignature(
          WideEncodingDetector.withByteOrder(userEncoding, input), 0, false);
    }
    if (nul || (userEncoding == null && WideEncodingDetector.startsWithControls(input))) {
      Charset wide = WideEncodingDetector.detect(input);
      if (wide != null) {
        return new EncodingSignature(wide, 0, false);
      }
    }
    if (hasNulOrEscape && !nul && userEncoding == null) {
      return new EncodingSignature(iso2022Variant(input, to), 0, false);
    }
    return new EncodingSignature(userEncoding, 0, nul);
  }

  private static boolean endsLine(InputBuffer input) {
    return input.available() > 0 && input.peek(input.available() - 1) == '\n';
  }

  /**
   * Recognises ISO-2022 by the escape sequence that selects a character set. Its bytes are all
   * ASCII, so nothing later would show that it is not UTF-8.
   */
  private static @Nullable Charset iso2022Variant(InputBuffer input, int to) {
    if (ByteScanner.asciiEnd(input.bytes(), input.start(), to) < to) {
      return null;
    }
    for (int i = 0; i < to - input.start(); i++) {
      if (input.holds(i, "\u001B$B") || input.holds(i, "\u001B$@")) {
        return Charset.forName("ISO-2022-JP");
      } else if (input.holds(i, "\u001B$)C")) {
        return Charset.forName("ISO-2022-KR");
      } else if (input.holds(i, "\u001B$)A") || input.holds(i, "\u001B$)G")) {
        return Charset.forName("ISO-2022-CN");
      }
    }
    return null;
  }
}
