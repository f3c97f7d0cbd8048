package dev.nearfind.store.format;

import dev.nearfind.text.unicode.Folding;

/**
 * Turns the characters of a gram into its key. An ASCII character has a <em>code</em> of six bits,
 * and several codes are held in one number with the last in the lowest bits.
 */
public final class GramKeys {
  /** The characters in a gram of bases, which is the longest kind. */
  static final int BASES_LENGTH = 8;

  private static final int FIRST_HASHED_KEY = 1 << 19;
  private static final int FIRST_BASES_KEY = 1 << 20;

  // These bits mark the grams of a loose pattern that stand for several stored keys.
  private static final int EITHER_FORM = 1 << 21;
  private static final int FIVE_LOOSE_LETTERS = 1 << 30;

  /** Every stored key is below this. */
  public static final int LIMIT = FIRST_BASES_KEY + (1 << (2 * BASES_LENGTH));

  /**
   * The ASCII characters with a code of their own. The bases come first, then the other letters,
   * the digits, and what loose matching drops.
   */
  static final String CODED_CHARACTERS =
      "acgtbdefhijklmnopqrsuvwxyz0123456789 \n\t_.,;:()-=*/\"'<>#&[]{}+!%";

  static final int LETTER_CODES = 26;
  static final int KEPT_CODES = 36;

  /** The code of all other characters. */
  static final int OTHER_CODE = 63;

  static final int THREE_CODES = (1 << 18) - 1;
  private static final int FIVE_CODES = (1 << 30) - 1;

  // In octal, two digits are one code. These are the lowest bit of five codes, and the bits that
  // are zero in eight codes of bases.
  private static final int FIVE_ONES = 0_01_01_01_01_01;
  private static final long NON_BASE_BITS = 0_74_74_74_74_74_74_74_74L;

  private static final byte[] CODES = new byte[128];

  static {
    for (int c = 0; c < CODES.length; c++) {
      int code = CODED_CHARACTERS.indexOf(Folding.CASE.fold(c));
      CODES[c] = (byte) (code < 0 ? OTHER_CODE : code);
    }
  }

  private GramKeys() {}

  static int code(int ascii) {
    return CODES[ascii];
  }

  static int ofTrigram(int codes) {
    return (codes & THREE_CODES) << 1;
  }

  /** Returns the key of a trigram's crossing form. It is the next or the previous term. */
  static int crossing(int key) {
    return key ^ 1;
  }

  /** Returns the key of a loose pattern's trigram, which a text may have in either form. */
  static int inEitherForm(int key) {
    return EITHER_FORM | key;
  }

  /** Returns the key of five letters of a loose pattern, which a text may have in several words. */
  static int ofFiveLooseLetters(int codes) {
    return FIVE_LOOSE_LETTERS | (codes & FIVE_CODES);
  }

  static boolean isFiveLooseLetters(int key) {
    return (key & FIVE_LOOSE_LETTERS) != 0;
  }

  /**
   * Returns the stored keys of which a block has at least one if it holds a pattern's gram. Five
   * letters are either within one word, or else their first or their last trigram crosses.
   */
  public static int[] storedKeys(int key) {
    if (isFiveLooseLetters(key)) {
      return new int[] {
        ofFiveLetters(key), crossing(ofTrigram(key >>> 12)), crossing(ofTrigram(key))
      };
    }
    int plain = key & ~EITHER_FORM;
    return key == plain ? new int[] {key} : new int[] {plain, crossing(plain)};
  }

  static int ofFiveLetters(int codes) {
    return FIRST_HASHED_KEY | (hashOfFive(codes) >>> 13);
  }

  private static int hashOfFive(int codes) {
    return (codes & FIVE_CODES) * 0x9E3779B1;
  }

  /**
   * Returns 1 if the last five codes are letters that are sampled as a gram, and else 0. Five bases
   * never are, since nearly every block of DNA would have them.
   */
  static int isFiveLetterGram(int codes) {
    // SWAR: the highest bit of a code is set already, or by this sum, unless it is a letter's.
    int sum = (codes & 31 * FIVE_ONES) + (32 - LETTER_CODES) * FIVE_ONES;
    int nonLetters = (codes | sum) & 32 * FIVE_ONES;
    int nonBases = codes & FIVE_CODES & (int) NON_BASE_BITS;
    return (hashOfFive(codes) & (nonLetters - 1) & -nonBases) >>> 31;
  }

  static boolean endsWithBasesGram(long codes) {
    return (codes & NON_BASE_BITS) == 0;
  }

  /** Packs the last eight codes, which are bases, from six bits each into two. */
  static int ofBases(long codes) {
    long pairs = (codes | codes >>> 4) & 0x00F_00F_00F_00FL;
    long fours = pairs | pairs >>> 8;
    return FIRST_BASES_KEY | (int) ((fours >>> 16 & 0xFF00) | (fours & 0xFF));
  }

  /** Returns the key of a gram with characters beyond ASCII. */
  static int hashed(long characters) {
    return FIRST_HASHED_KEY | (int) ((characters * 0x9E3779B97F4A7C15L) >>> 45);
  }
}
