package dev.nearfind.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.unicode.Folding;

/**
 * Extracts the q-grams of a text, as keys of 20 bits. They are taken from text folded for case and
 * accents, and their length follows the alphabet:
 *
 * <ul>
 *   <li>three characters, in general;
 *   <li>two characters and one, in scripts with thousands of them, where words are short;
 *   <li>five letters as well, if the highest bit of their hash is set. Many blocks hold all the
 *       trigrams of a word but not the word, and half of the five-letter grams are enough to rule
 *       most of them out;
 *   <li>nine characters as well, in a run of A, C, G and T, where every trigram is in every block.
 * </ul>
 *
 * <p>A gram depends on its own characters only, so a pattern's grams are among those of any text
 * that holds it. When grams share a key, a block may be verified in vain, but no match is lost.
 */
public final class GramExtractor {
  public static final int KEYS = 1 << 20;

  /** The characters in a gram of bases, which is the longest kind. */
  static final int MAX_GRAM_LENGTH = 9;

  private static final int THREE_CODES_MASK = (1 << 18) - 1;
  private static final int FIVE_CODES_MASK = (1 << 30) - 1;
  private static final int LETTER_CODES = 26;
  private static final int HASH_MULTIPLIER = 0x9E3779B1;
  private static final int NON_BASE_BITS = 0b111100_111100_111100;
  private static final int FIRST_BASES_KEY = 1 << 18;
  private static final int FIRST_HASHED_KEY = 1 << 19;

  /** The CJK radicals, after which come kana, ideographs, Hangul and emoji. */
  private static final int FIRST_CJK_CHARACTER = 0x2E80;

  /**
   * The ASCII characters with a code of their own; the rest share 63. The bases come first, then
   * the other letters.
   */
  private static final String CODED_CHARACTERS =
      "acgtbdefhijklmnopqrsuvwxyz0123456789 \n\t_.,;:()-=*/\"'<>#&[]{}+!%";

  private static final byte[] CODES = new byte[128];

  static {
    for (int c = 0; c < CODES.length; c++) {
      int code = CODED_CHARACTERS.indexOf(Folding.BOTH.fold(c));
      CODES[c] = (byte) (code < 0 ? 63 : code);
    }
  }

  /** Each gram as its end, its length and its key, in 32, 8 and 24 bits. */
  private long[] grams = new long[0];

  private int size;

  /** The number of characters read so far. */
  private int count;

  /** The last three of them, 21 bits each; an ASCII character stands there as its code. */
  private long lastThree;

  private int asciiRun;

  /** The last nine bases, at two bits each, and how many bases have come in a row. */
  private int bases;

  private int basesRun;

  /** The last five codes, and how many letters have come in a row. */
  private int letters;

  private int lettersRun;

  /** Lists the grams of a text, in the order of their ends, in place of those listed before. */
  public void take(byte[] text, int from, int to) {
    if (grams.length <= 3 * (to - from)) {
      grams = new long[4 * (to - from) + 1];
    }
    size = 0;
    count = 0;
    lastThree = 0;
    asciiRun = 0;
    basesRun = 0;
    lettersRun = 0;
    for (int at = from; at < to; ) {
      at = asciiRun >= 3 && basesRun < 3 ? takePlainAscii(text, at, to) : at;
      if (at < to) {
        int next = Utf8.next(text, at, to);
        takeCharacter(Folding.BOTH.fold(Utf8.character(text, at, next)));
        at = next;
      }
    }
  }

  private void takeCharacter(int c) {
    boolean ascii = c < 0x80;
    int symbol = ascii ? CODES[c] : c;
    count++;
    lastThree = (lastThree << 21 | symbol) & Long.MAX_VALUE;
    asciiRun = ascii ? asciiRun + 1 : 0;
    basesRun = ascii && symbol < 4 ? basesRun + 1 : 0;
    bases = (bases << 2 | (symbol & 3)) & THREE_CODES_MASK;
    if (c >= FIRST_CJK_CHARACTER) {
      add(hashed(c), 1);
    }
    if (asciiRun >= 3) {
      add(recentCodes(), 3);
    } else if (c >= FIRST_CJK_CHARACTER && ((lastThree >>> 21) & 0x1FFFFF) >= FIRST_CJK_CHARACTER) {
      add(hashed(lastThree & ((1L << 42) - 1)), 2);
    } else if (count >= 3) {
      add(hashed(lastThree), 3);
    }
    letters = ((letters << 6) | (symbol & 63)) & FIVE_CODES_MASK;
    lettersRun = ascii && symbol < LETTER_CODES ? lettersRun + 1 : 0;
    if (lettersRun >= 5 && letters * HASH_MULTIPLIER < 0) {
      add(FIRST_HASHED_KEY | ((letters * HASH_MULTIPLIER) >>> 13), 5);
    }
    if (basesRun >= MAX_GRAM_LENGTH) {
      add(FIRST_BASES_KEY | bases, MAX_GRAM_LENGTH);
    }
  }

  /**
   * A fast path of {@link #takeCharacter} for ordinary ASCII, which keeps its state in registers.
   * It stops before a character beyond ASCII, or the third base in a row.
   */
  private int takePlainAscii(byte[] text, int from, int to) {
    long[] out = grams;
    int end = size;
    long endBits = (long) count << 32;
    int codes = letters;
    int run = lettersRun;
    int at = from;
    for (; at < to && text[at] >= 0; at++) {
      int code = CODES[text[at]];
      int next = ((codes << 6) | code) & FIVE_CODES_MASK;
      if ((next & NON_BASE_BITS) == 0) {
        break;
      }
      codes = next;
      endBits += 1L << 32;
      out[end++] = endBits | (3 << 24) | (codes & THREE_CODES_MASK);
      // The five-letter gram is always written, and kept only if valid: a branch would mispredict.
      run = (run + 1) & ((code - LETTER_CODES) >> 31);
      out[end] = endBits | (5 << 24) | FIRST_HASHED_KEY | ((codes * HASH_MULTIPLIER) >>> 13);
      end += ((codes * HASH_MULTIPLIER) & (4 - run)) >>> 31;
    }
    size = end;
    letters = codes;
    lettersRun = run;
    codes &= THREE_CODES_MASK;
    count += at - from;
    lastThree = (long) (codes >> 12) << 42 | ((codes >> 6) & 63) << 21 | (codes & 63);
    basesRun = (codes & 63) >= 4 ? 0 : ((codes >> 6) & 63) >= 4 ? 1 : 2;
    bases = ((codes >> 4) & 12) | (codes & 3);
    return at;
  }

  private int recentCodes() {
    return (int) (lastThree >>> 42 << 12 | ((lastThree >>> 21) & 63) << 6 | (lastThree & 63));
  }

  private void add(int key, int length) {
    grams[size++] = (long) count << 32 | length << 24 | key;
  }

  public int size() {
    return size;
  }

  public int key(int gram) {
    return (int) grams[gram] & (KEYS - 1);
  }

  /** Returns the number of characters up to the end of a gram. */
  public int end(int gram) {
    return (int) (grams[gram] >>> 32);
  }

  /** Returns the number of characters before a gram. */
  public int start(int gram) {
    return end(gram) - ((int) grams[gram] >>> 24);
  }

  private static int hashed(long characters) {
    return FIRST_HASHED_KEY | (int) ((characters * 0x9E3779B97F4A7C15L) >>> 45);
  }
}
