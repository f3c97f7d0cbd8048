package dev.nearfind.text.unicode;

import dev.nearfind.text.Utf8;

/**
 * The reduction that loose matching applies to each character by itself. A letter or a digit
 * becomes one or more plain ones, whatever its case, accents or form, and all else is dropped: the
 * <em>loose form</em> of {@code Straße 3} is {@code strasse3}.
 */
public final class LooseCharacters {
  /** No match crosses more than this many dropped characters in a row. */
  public static final int LONGEST_GAP = 256;

  /** The most bytes in the loose form of one character: U+FDFA becomes 15 Arabic letters. */
  public static final int MAX_BYTES = 30;

  /** The loose form of each ASCII character, or 0 if it is dropped. */
  static final byte[] ASCII = new byte[0x80];

  /** The first and last character of each script in which a word may touch the next. */
  private static final int[] UNSPACED_RANGES = {
    0x0E00, 0x0EFF, // Thai and Lao
    0x1000, 0x109F, // Myanmar
    0x1780, 0x17FF, // Khmer
    0x3040, 0x30FF, // kana
    0x3400, 0x9FFF, // ideographs
    0xAC00, 0xD7A3, // Hangul
    0xF900, 0xFAFF, // compatibility ideographs
    0xFF66, 0xFF9F, // half-width kana
    0x20000, 0x3FFFF // further ideographs
  };

  static {
    for (int c = 0; c < ASCII.length; c++) {
      ASCII[c] = (byte) (c != '_' && Folding.isWordCharacter(c) ? Folding.CASE.fold(c) : 0);
    }
  }

  private LooseCharacters() {}

  /** Returns the number of bytes in the loose form of a character, which is 0 if it is dropped. */
  public static int length(int c) {
    return c < 0x80 ? (ASCII[c] + 0xFF) >> 8 : LooseTable.length(c);
  }

  /** Returns whether the character in a range of UTF-8 is dropped. */
  public static boolean isDropped(byte[] text, int from, int to) {
    return length(Utf8.character(text, from, to)) == 0;
  }

  /**
   * Writes the loose form of a character, and returns the index after it. The array needs room for
   * {@link #MAX_BYTES}.
   */
  public static int put(int c, byte[] out, int at) {
    if (c >= 0x80) {
      return LooseTable.put(c, out, at);
    }
    out[at] = ASCII[c];
    return at + length(c);
  }

  /** Returns the loose form of a pattern, in which gaps of any length are closed. */
  public static String reduce(String pattern) {
    StringBuilder reduced = new StringBuilder(pattern.length());
    byte[] utf8 = new byte[MAX_BYTES];
    for (int i = 0; i < pattern.length(); ) {
      int c = pattern.codePointAt(i);
      i += Character.charCount(c);
      if (c >= 0x80) {
        reduced.append(Utf8.decode(utf8, 0, put(c, utf8, 0)));
      } else if (ASCII[c] != 0) {
        reduced.append((char) ASCII[c]);
      }
    }
    return reduced.toString();
  }

  /** Returns the number of characters in the loose form of a pattern. */
  public static int countCharacters(String pattern) {
    String reduced = reduce(pattern);
    return reduced.codePointCount(0, reduced.length());
  }

  /** Returns whether the loose form of a pattern has more digits than letters. */
  public static boolean isMostlyDigits(String pattern) {
    String reduced = reduce(pattern);
    int digits = 0;
    for (int i = 0; i < reduced.length(); i++) {
      digits += reduced.charAt(i) >= '0' && reduced.charAt(i) <= '9' ? 1 : 0;
    }
    return 2 * digits > reduced.codePointCount(0, reduced.length());
  }

  /** Returns whether a character is a mark that is dropped, such as a combining accent. */
  public static boolean isDroppedMark(int c) {
    return c >= 0x80 && LooseTable.DROPPED_MARKS.get(c);
  }

  /** Returns whether a character is of a script that needs no spaces between its words. */
  public static boolean isUnspaced(int c) {
    for (int i = 0; i < UNSPACED_RANGES.length && c >= UNSPACED_RANGES[i]; i += 2) {
      if (c <= UNSPACED_RANGES[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
