package dev.nearfind.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.unicode.Folding;

/**
 * The grams of a text, as keys of 20 bits. They are taken from text folded for case and accents,
 * and their length follows the alphabet:
 *
 * <ul>
 *   <li>three characters, in general;
 *   <li>two characters and one, in scripts with thousands of them, where words are short;
 *   <li>five letters as well, if the highest bit of their hash is set. The trigrams of a word are
 *       in many blocks that lack it, and every other such gram is enough to tell;
 *   <li>nine characters as well, in a run of A, C, G and T, where three say nothing.
 * </ul>
 *
 * <p>A gram depends on its own characters only, so a pattern's grams are among those of any text
 * that holds it. Grams that share a key cost a needless look at a block, and never a match.
 */
public final class GramExtractor {
  public static final int KEYS = 1 << 20;

  /** The characters in a gram of bases, which is the longest kind. */
  static final int LONGEST = 9;

  private static final int SIX_BITS_THRICE = (1 << 18) - 1;
  private static final int FIVE_CODES = (1 << 30) - 1;
  private static final int LETTER_CODES = 26;
  private static final int MIXER = 0x9E3779B1;
  private static final int NOT_THREE_BASES = 0b111100_111100_111100;
  private static final int FIRST_BASES_KEY = 1 << 18;
  private static final int FIRST_HASHED_KEY = 1 << 19;

  /** The CJK radicals, after which come kana, ideographs, Hangul and emoji. */
  private static final int FIRST_WIDE = 0x2E80;

  /**
   * The ASCII characters with a code of their own; the rest share 63. The bases come first, then
   * the other letters.
   */
  private static final String CODED =
      "acgtbdefhijklmnopqrsuvwxyz0123456789 \n\t_.,;:()-=*/\"'<>#&[]{}+!%";

  private static final byte[] CODES = new byte[128];

  static {
    for (int c = 0; c < CODES.length; c++) {
      int code = CODED.indexOf(Folding.BOTH.fold(c));
      CODES[c] = (byte) (code < 0 ? 63 : code);
    }
  }

  /** Each gram as its end, its length and its key, in 32, 8 and 24 bits. */
  private long[] grams = new long[0];

  private int size;

  /** The characters so far. */
  private int count;

  /** The last three of them, 21 bits each; an ASCII character stands there as its code. */
  private long recent;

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
    recent = 0;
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
    recent = (recent << 21 | symbol) & Long.MAX_VALUE;
    asciiRun = ascii ? asciiRun + 1 : 0;
    basesRun = ascii && symbol < 4 ? basesRun + 1 : 0;
    bases = (bases << 2 | (symbol & 3)) & SIX_BITS_THRICE;
    if (c >= FIRST_WIDE) {
      add(hashed(c), 1);
    }
    if (asciiRun >= 3) {
      add(recentCodes(), 3);
    } else if (c >= FIRST_WIDE && ((recent >>> 21) & 0x1FFFFF) >= FIRST_WIDE) {
      add(hashed(recent & ((1L << 42) - 1)), 2);
    } else if (count >= 3) {
      add(hashed(recent), 3);
    }
    letters = ((letters << 6) | (symbol & 63)) & FIVE_CODES;
    lettersRun = ascii && symbol < LETTER_CODES ? lettersRun + 1 : 0;
    if (lettersRun >= 5 && letters * MIXER < 0) {
      add(FIRST_HASHED_KEY | ((letters * MIXER) >>> 13), 5);
    }
    if (basesRun >= LONGEST) {
      add(FIRST_BASES_KEY | bases, LONGEST);
    }
  }

  /**
   * Does what {@link #takeCharacter} would for most text, with all in registers. It stops before a
   * character beyond ASCII, or the third base in a row.
   */
  private int takePlainAscii(byte[] text, int from, int to) {
    long[] out = grams;
    int end = size;
    long stamp = (long) count << 32;
    int codes = letters;
    int run = lettersRun;
    int at = from;
    for (; at < to && text[at] >= 0; at++) {
      int code = CODES[text[at]];
      int next = ((codes << 6) | code) & FIVE_CODES;
      if ((next & NOT_THREE_BASES) == 0) {
        break;
      }
      codes = next;
      stamp += 1L << 32;
      out[end++] = stamp | (3 << 24) | (codes & SIX_BITS_THRICE);
      // Written in any case and counted only if it is one, since no branch could predict that.
      run = (run + 1) & ((code - LETTER_CODES) >> 31);
      out[end] = stamp | (5 << 24) | FIRST_HASHED_KEY | ((codes * MIXER) >>> 13);
      end += ((codes * MIXER) & (4 - run)) >>> 31;
    }
    size = end;
    letters = codes;
    lettersRun = run;
    codes &= SIX_BITS_THRICE;
    count += at - from;
    recent = (long) (codes >> 12) << 42 | ((codes >> 6) & 63) << 21 | (codes & 63);
    basesRun = (codes & 63) >= 4 ? 0 : ((codes >> 6) & 63) >= 4 ? 1 : 2;
    bases = ((codes >> 4) & 12) | (codes & 3);
    return at;
  }

  private int recentCodes() {
    return (int) (recent >>> 42 << 12 | ((recent >>> 21) & 63) << 6 | (recent & 63));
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
