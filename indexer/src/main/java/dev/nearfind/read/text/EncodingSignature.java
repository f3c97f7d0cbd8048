package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the head of a stream says of its encoding.
 *
 * @param encoding nothing if it is UTF-8 or a code page, which only the rest can tell
 */
record EncodingSignature(@Nullable Charset encoding, int markLength, boolean binary) {
  static final int HEAD = 8192;

  /** A mark outranks {@code chosen}, so that one option serves a folder of mixed files. */
  static EncodingSignature of(InputBuffer window, @Nullable Charset chosen) {
    window.require(1);
    while (window.available() < 4 && !endsLine(window) && window.fill()) {
      // A pipe may give a mark byte by byte.
    }
    if (window.holds(0, "\u00FF\u00FE\0\0")) {
      return new EncodingSignature(Charset.forName("UTF-32LE"), 4, false);
    } else if (window.holds(0, "\0\0\u00FE\u00FF")) {
      return new EncodingSignature(Charset.forName("UTF-32BE"), 4, false);
    } else if (window.holds(0, "\u00FF\u00FE")) {
      return new EncodingSignature(UTF_16LE, 2, false);
    } else if (window.holds(0, "\u00FE\u00FF")) {
      return new EncodingSignature(UTF_16BE, 2, false);
    }
    byte[] bytes = window.bytes();
    int to = window.start() + Math.min(window.available(), HEAD);
    boolean unusual = ByteScanner.holdsNulOrEscape(bytes, window.start(), to);
    boolean nul = unusual && ByteScanner.indexOf(bytes, window.start(), to, '\0') < to;
    if (window.holds(0, "\u00EF\u00BB\u00BF")) {
      return new EncodingSignature(UTF_8, 3, nul);
    } else if (chosen != null && WideEncodingDetector.isWide(chosen)) {
      return new EncodingSignature(WideEncodingDetector.withByteOrder(chosen, window), 0, false);
    }
    if (nul || (chosen == null && WideEncodingDetector.startsWithControls(window))) {
      Charset wide = WideEncodingDetector.detect(window);
      if (wide != null) {
        return new EncodingSignature(wide, 0, false);
      }
    }
    if (unusual && !nul && chosen == null && shiftsToJapanese(window, to)) {
      return new EncodingSignature(Charset.forName("ISO-2022-JP"), 0, false);
    }
    return new EncodingSignature(chosen, 0, nul);
  }

  private static boolean endsLine(InputBuffer window) {
    return window.available() > 0 && window.peek(window.available() - 1) == '\n';
  }

  /** ISO-2022-JP is all ASCII bytes, so nothing later would show that it is not UTF-8. */
  private static boolean shiftsToJapanese(InputBuffer window, int to) {
    for (int i = 0; i < to - window.start(); i++) {
      if (window.holds(i, "\u001B$B")) {
        return ByteScanner.asciiEnd(window.bytes(), window.start(), to) == to;
      }
    }
    return false;
  }
}
