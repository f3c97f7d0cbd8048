package dev.nearfind.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * Encodes, decodes and steps through UTF-8, in which the engine holds all text. A lone surrogate is
 * encoded in three bytes like any other code point of its size, so every Java string survives a
 * round trip.
 */
public final class Utf8 {
  public static final int MAX_CHARACTER_BYTES = 4;

  private Utf8() {}

  public static byte[] encode(String text) {
    boolean surrogates = false;
    for (int i = 0; i < text.length() && !surrogates; i++) {
      surrogates = Character.isSurrogate(text.charAt(i));
    }
    if (!surrogates) {
      return text.getBytes(UTF_8);
    }
    byte[] bytes = new byte[Math.multiplyExact(3, text.length())];
    int length = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      length = put(c, bytes, length);
      i += Character.charCount(c);
    }
    return Arrays.copyOf(bytes, length);
  }

  /** Returns the number of bytes that a character takes. */
  public static int length(int c) {
    return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  }

  /** Writes a character and returns the index after it. */
  public static int put(int c, byte[] bytes, int at) {
    if (c < 0x80) {
      bytes[at] = (byte) c;
      return at + 1;
    }
    int tail = length(c) - 1;
    bytes[at] = (byte) (0xFF80 >> tail | c >> (6 * tail));
    for (int i = 1; i <= tail; i++) {
      bytes[at + i] = (byte) (0x80 | (c >> (6 * (tail - i)) & 0x3F));
    }
    return at + tail + 1;
  }

  public static String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf(0xFFFD) < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    for (int at = from; at < to; ) {
      int next = next(bytes, at, to);
      decoded.appendCodePoint(character(bytes, at, next));
      at = next;
    }
    return decoded.toString();
  }

  /**
   * Decodes the one character that occupies a range, or returns U+FFFD if the range cannot be one.
   */
  public static int character(byte[] bytes, int from, int to) {
    int lead = bytes[from];
    return switch (to - from) {
      case 1 -> lead >= 0 ? lead : 0xFFFD;
      case 2 -> (lead & 0x1F) << 6 | (bytes[from + 1] & 0x3F);
      case 3 -> (lead & 0x0F) << 12 | (bytes[from + 1] & 0x3F) << 6 | (bytes[from + 2] & 0x3F);
      case 4 -> {
        int high = (lead & 0x07) << 18 | (bytes[from + 1] & 0x3F) << 12;
        int c = high | (bytes[from + 2] & 0x3F) << 6 | (bytes[from + 3] & 0x3F);
        yield c <= Character.MAX_CODE_POINT ? c : 0xFFFD;
      }
      default -> 0xFFFD;
    };
  }

  /** Returns whether a byte is a continuation byte, that is, not the first of its character. */
  public static boolean continues(byte b) {
    return b < (byte) 0xC0;
  }

  /** Returns where the character after the one at {@code at} starts. */
  public static int next(byte[] bytes, int at, int limit) {
    return bytes[at] >= 0 ? at + 1 : ceiling(bytes, at + 1, limit);
  }

  /** Returns where the character before {@code at} starts. */
  public static int previous(byte[] bytes, int at, int limit) {
    return floor(bytes, at - 1, limit);
  }

  /** Returns the first start of a character at or after {@code at}, or the limit. */
  public static int ceiling(byte[] bytes, int at, int limit) {
    int start = at;
    while (start < limit && continues(bytes[start])) {
      start++;
    }
    return start;
  }

  /** Returns the last start of a character at or before {@code at}, or the limit. */
  public static int floor(byte[] bytes, int at, int limit) {
    int start = at;
    while (start > limit && continues(bytes[start])) {
      start--;
    }
    return start;
  }

  public static boolean isAscii(byte[] bytes, int from, int to) {
    long allBits = 0;
    int at = BulkScan.BEST.skipAscii(bytes, from, to, Byte.MIN_VALUE);
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      allBits |= Swar.get(bytes, at);
    }
    for (; at < to; at++) {
      allBits |= bytes[at];
    }
    return (allBits & Swar.HIGHS) == 0;
  }

  /** Returns the number of code points in a range. */
  public static int countCharacters(byte[] bytes, int from, int to) {
    int continuationBytes = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      continuationBytes += Long.bitCount(word & ~(word << 1) & Swar.HIGHS);
    }
    for (; at < to; at++) {
      continuationBytes += continues(bytes[at]) ? 1 : 0;
    }
    return to - from - continuationBytes;
  }

  /** Returns the number of code points in a range that take two Java chars. */
  public static int countSupplementary(byte[] bytes, int from, int to) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      count += Long.bitCount(word & word << 1 & word << 2 & word << 3 & Swar.HIGHS);
    }
    for (; at < to; at++) {
      count += (bytes[at] & 0xF0) == 0xF0 ? 1 : 0;
    }
    return count;
  }

  /** Returns the number of Java chars in a range. */
  public static int countChars(byte[] bytes, int from, int to) {
    return countCharacters(bytes, from, to) + countSupplementary(bytes, from, to);
  }

  /** Compares strings in code point order, which is the order of their UTF-8. */
  public static int compare(String left, String right) {
    int at = 0;
    while (at < left.length() && at < right.length()) {
      int c = left.codePointAt(at);
      if (c != right.codePointAt(at)) {
        return c - right.codePointAt(at);
      }
      at += Character.charCount(c);
    }
    return left.length() - right.length();
  }
}
