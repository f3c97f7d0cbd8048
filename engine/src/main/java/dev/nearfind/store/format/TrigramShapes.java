package dev.nearfind.store.format;

/**
 * Decides whether three consecutive characters are a gram as they stand, by their <em>shape</em>:
 * the class of each at two bits, with the last in the lowest.
 */
final class TrigramShapes {
  // The classes: kept by loose matching; or dropped, as ASCII white space or as anything else.
  private static final int KEPT = 0;
  private static final int BLANK = 1;
  private static final int PUNCTUATION = 2;

  /** The shape of three characters within a word. */
  static final int WORD = 0;

  private TrigramShapes() {}

  /** Returns the shape after one more character. */
  static int append(int shape, int c, boolean kept) {
    int characterClass = kept ? KEPT : c == ' ' || c == '\n' || c == '\t' ? BLANK : PUNCTUATION;
    return (shape << 2 | characterClass) & 63;
  }

  /** Returns the shape of the last three of some {@linkplain GramKeys codes}. */
  static int ofCodes(int codes) {
    int shape = WORD;
    for (int shift = 12; shift >= 0; shift -= 6) {
      int code = codes >> shift & 63;
      int c = code == GramKeys.OTHER_CODE ? '~' : GramKeys.CODED_CHARACTERS.charAt(code);
      shape = append(shape, c, code < GramKeys.KEPT_CODES);
    }
    return shape;
  }

  /** A blank beside two kept characters says little that the crossing trigrams do not. */
  static boolean isIndexed(int shape) {
    return shape != BLANK << 4 && shape != BLANK;
  }

  /** Returns how many kept characters a shape ends with. */
  static int keptAtEnd(int shape) {
    return Math.min(3, Integer.numberOfTrailingZeros(shape) / 2);
  }
}
