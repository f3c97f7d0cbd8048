package dev.nearfind.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.unicode.Folding;
import dev.nearfind.unicode.LooseCharacters;

/**
 * Extracts the q-grams of a text or a pattern, as keys. There are two sets.
 *
 * <p><em>Loose grams</em> are taken from the text's {@linkplain LooseCharacters loose form}, which
 * is the same for texts that any query takes as equal. Their length follows the alphabet:
 *
 * <ul>
 *   <li>three characters, in general. If a dropped character stood between them, the trigram has a
 *       key of its own, its <em>crossing</em> form: {@code the} and {@code at hey} share no key. A
 *       plain pattern knows which form it needs, and a loose one takes either;
 *   <li>two characters and one, in scripts with thousands of them, where words are short;
 *   <li>five letters within a word as well, if the highest bit of their hash is set. Many blocks
 *       hold all the trigrams of a word but not the word, and half of the five-letter grams are
 *       enough to rule most of them out;
 *   <li>eight characters as well, in a run of A, C, G and T, where every trigram is in every block.
 * </ul>
 *
 * <p><em>Punctuation grams</em> hold a dropped character, and serve only plain patterns. They are
 * taken from the text folded for case and accents, and have the first two lengths above.
 *
 * <p>A gram depends only on the characters that it spans, so a pattern's grams are among those of
 * any text that holds it. When grams share a key, a block may be verified in vain, but no match is
 * lost.
 */
public final class GramExtractor {
  /** The loose characters in a gram of bases, which is the longest kind. */
  static final int MAX_GRAM_LENGTH = 8;

  private static final int FIRST_HASHED_KEY = 1 << 19;
  private static final int FIRST_BASES_KEY = 1 << 20;

  public static final int KEYS = FIRST_BASES_KEY + (1 << (2 * MAX_GRAM_LENGTH));

  /** The CJK radicals, after which come kana, ideographs, Hangul and emoji. */
  private static final int FIRST_CJK_CHARACTER = 0x2E80;

  /**
   * The ASCII characters with a code of their own; the rest share 63. The bases come first, then
   * the other letters, the digits, and what loose matching drops.
   */
  private static final String CODED_CHARACTERS =
      "acgtbdefhijklmnopqrsuvwxyz0123456789 \n\t_.,;:()-=*/\"'<>#&[]{}+!%";

  private static final int LETTER_CODES = 26;
  private static final int KEPT_CODES = 36;
  private static final int OTHER_CODE = 63;
  private static final byte[] CODES = new byte[128];

  private static final int THREE_CODES = (1 << 18) - 1;
  private static final int FIVE_CODES = (1 << 30) - 1;
  private static final int HASH_MULTIPLIER = 0x9E3779B1;

  /** The bits that are zero in the last eight codes if they are all bases; in octal. */
  private static final long NON_BASE_BITS = 0_74_74_74_74_74_74_74_74L;

  /** A symbol is the code of an ASCII character, any other code point, or this before the text. */
  private static final long NO_SYMBOL = 64;

  private static final int SYMBOL_BITS = 21;
  private static final long TWO_SYMBOLS = (1L << (2 * SYMBOL_BITS)) - 1;

  /** The bits that are zero in the last two symbols if both are ASCII. */
  private static final long NON_ASCII_BITS = TWO_SYMBOLS & ~(63L << SYMBOL_BITS | 63);

  /**
   * A shape has a bit for each of the last three characters, which is set if it is kept. This shape
   * gives no punctuation gram: the end of a word says little that the other grams do not.
   */
  private static final int WORD_END_SHAPE = 0b110;

  private static final int WORD_SHAPE = 0b111;

  /** The set of the shapes whose last character ends a crossing trigram. */
  private static final int CROSSING_SHAPES = 1 << 0b001 | 1 << 0b011 | 1 << 0b101;

  static {
    for (int c = 0; c < CODES.length; c++) {
      int code = CODED_CHARACTERS.indexOf(Folding.BOTH.fold(c));
      CODES[c] = (byte) (code < 0 ? OTHER_CODE : code);
    }
  }

  private enum Subject {
    TEXT,
    PLAIN_PATTERN,
    LOOSE_PATTERN
  }

  private final GramList grams;
  private final Subject subject;
  private final byte[] looseForm = new byte[LooseCharacters.MAX_BYTES];

  /** The number of characters read so far, their last three symbols, and the shape of those. */
  private int count;

  private long plainSymbols = NO_SYMBOL << SYMBOL_BITS | NO_SYMBOL;
  private int shape = WORD_SHAPE;

  /** The last three symbols of the loose form, and its last ten codes. */
  private long looseSymbols = NO_SYMBOL << SYMBOL_BITS | NO_SYMBOL;

  private long looseCodes = -1;

  /** For the latest loose characters, as a ring: how many characters came before their own. */
  private final int[] origins = new int[MAX_GRAM_LENGTH];

  private int looseCount;

  /** How many loose characters, and how many from a to z, have come with nothing between them. */
  private int wordRun;

  private int lettersRun;

  private GramExtractor(GramList grams, Subject subject) {
    this.grams = grams;
    this.subject = subject;
    grams.size = 0;
  }

  /** Returns the key of a trigram's crossing form. It is the next or the previous term. */
  public static int crossing(int key) {
    return key ^ 1;
  }

  /** Lists the keys of a text's grams, but not what they span. */
  public static void takeText(byte[] text, int from, int to, GramList grams) {
    GramExtractor extractor = new GramExtractor(grams, Subject.TEXT);
    for (int at = from; at < to; ) {
      if (text[at] >= 0
          && at - from >= 2
          && (text[at - 1] | text[at - 2]) >= 0
          && (extractor.looseSymbols & NON_ASCII_BITS) == 0) {
        at = extractor.takeAscii(text, at, to);
      } else {
        int next = Utf8.next(text, at, to);
        extractor.takeCharacter(Utf8.character(text, at, next));
        at = next;
      }
    }
  }

  /** Lists the grams of a plain pattern. */
  static void takePattern(byte[] pattern, int from, int to, GramList grams) {
    GramExtractor extractor = new GramExtractor(grams, Subject.PLAIN_PATTERN);
    for (int at = from, next; at < to; at = next) {
      next = Utf8.next(pattern, at, to);
      extractor.takeCharacter(Utf8.character(pattern, at, next));
    }
  }

  /** Lists the grams of a loose pattern, which is in its loose form already. */
  public static void takeLoosePattern(byte[] pattern, int from, int to, GramList grams) {
    GramExtractor extractor = new GramExtractor(grams, Subject.LOOSE_PATTERN);
    for (int at = from, next; at < to; at = next) {
      next = Utf8.next(pattern, at, to);
      extractor.count++;
      extractor.takeLoose(Utf8.character(pattern, at, next));
    }
  }

  private void takeCharacter(int c) {
    count++;
    int length = LooseCharacters.put(c, looseForm, 0);
    for (int at = 0, next; at < length; at = next) {
      next = Utf8.next(looseForm, at, length);
      takeLoose(Utf8.character(looseForm, at, next));
    }
    int folded = Folding.BOTH.fold(c);
    plainSymbols = append(plainSymbols, folded);
    shape = (shape << 1 | Integer.signum(length)) & WORD_SHAPE;
    if (length == 0) {
      wordRun = 0;
      lettersRun = 0;
      if (folded >= FIRST_CJK_CHARACTER) {
        grams.add(hashed(folded), count - 1, count);
      }
    }
    if (endsWithTwoCjk(plainSymbols)) {
      if ((shape & 0b11) != 0b11) {
        grams.add(hashed(plainSymbols & TWO_SYMBOLS), count - 2, count);
      }
    } else if (shape < WORD_END_SHAPE && hasThree(plainSymbols)) {
      grams.add(trigramKey(plainSymbols), count - 3, count);
    }
  }

  private void takeLoose(int c) {
    boolean loosePattern = subject == Subject.LOOSE_PATTERN;
    int code = c < 0x80 ? CODES[c] : OTHER_CODE;
    origins[looseCount++ % MAX_GRAM_LENGTH] = count - 1;
    looseSymbols = append(looseSymbols, c);
    looseCodes = looseCodes << 6 | code;
    wordRun++;
    lettersRun = code < LETTER_CODES ? lettersRun + 1 : 0;
    if (c >= FIRST_CJK_CHARACTER) {
      addLoose(hashed(c), 1);
    }
    if (endsWithTwoCjk(looseSymbols)) {
      addLoose(hashed(looseSymbols & TWO_SYMBOLS), 2);
    } else if (hasThree(looseSymbols)) {
      int key = trigramKey(looseSymbols);
      addLoose(loosePattern ? key | GramList.EITHER_FORM : wordRun < 3 ? crossing(key) : key, 3);
    }
    // A loose pattern cannot know whether five of its letters lie within one word of the text.
    int hash = ((int) looseCodes & FIVE_CODES) * HASH_MULTIPLIER;
    if (!loosePattern && isFiveLetterGram(looseCodes, lettersRun, hash) != 0) {
      addLoose(FIRST_HASHED_KEY | (hash >>> 13), 5);
    }
    if ((looseCodes & NON_BASE_BITS) == 0) {
      addLoose(basesKey(looseCodes), MAX_GRAM_LENGTH);
    }
  }

  /** Adds a gram of the latest loose characters. */
  private void addLoose(int key, int length) {
    int start = origins[(looseCount + MAX_GRAM_LENGTH - length) % MAX_GRAM_LENGTH];
    // The overlap of a block stops at a long gap, so no block need hold a gram that crosses one.
    if (subject == Subject.TEXT || count - start <= LooseCharacters.LONGEST_GAP) {
      grams.add(key, start, count);
    }
  }

  /**
   * A fast path of {@link #takeCharacter} for ASCII that follows ASCII, which keeps its state in
   * registers. Each kind of gram is always written, and kept only if valid: a branch would
   * mispredict.
   */
  private int takeAscii(byte[] text, int from, int to) {
    grams.reserve(4 * (to - from));
    int[] keys = grams.keys;
    int size = grams.size;
    int plain = CODES[text[from - 2]] << 6 | CODES[text[from - 1]];
    long loose = looseCodes;
    int keptBits = shape;
    int letters = lettersRun;
    int at = from;
    for (; at < to && text[at] >= 0; at++) {
      int code = CODES[text[at]];
      int kept = (code - KEPT_CODES) >> 31;
      plain = (plain << 6 | code) & THREE_CODES;
      loose = loose << (6 & kept) | (code & kept);
      keptBits = (keptBits + keptBits - kept) & WORD_SHAPE;
      letters = (letters + 1) & ((code - LETTER_CODES) >> 31);
      // This is a punctuation gram, or else the loose trigram within a word.
      keys[size] = plain << 1;
      size += (~(1 << WORD_END_SHAPE) >>> keptBits) & 1;
      keys[size] = crossing(((int) loose & THREE_CODES) << 1);
      size += (CROSSING_SHAPES >>> keptBits) & 1;
      int hash = ((int) loose & FIVE_CODES) * HASH_MULTIPLIER;
      keys[size] = FIRST_HASHED_KEY | (hash >>> 13);
      size += isFiveLetterGram(loose, letters, hash);
      if ((loose & NON_BASE_BITS) == 0) {
        keys[size++] = basesKey(loose);
      }
    }
    grams.size = size;
    plainSymbols = lastTwoAsSymbols(plain);
    looseSymbols = lastTwoAsSymbols((int) loose);
    looseCodes = loose;
    shape = keptBits;
    wordRun = Integer.numberOfTrailingZeros(~keptBits);
    lettersRun = letters;
    return at;
  }

  /** Returns 1 or 0. Five bases are no gram, since nearly every block of DNA would have it. */
  private static int isFiveLetterGram(long codes, int lettersRun, int hash) {
    return (hash & (4 - lettersRun) & -(int) (codes & NON_BASE_BITS & FIVE_CODES)) >>> 31;
  }

  /** Packs the last eight codes, which are bases, from six bits each into two. */
  private static int basesKey(long codes) {
    long pairs = (codes | codes >>> 4) & 0x00F_00F_00F_00FL;
    long fours = pairs | pairs >>> 8;
    return FIRST_BASES_KEY | (int) ((fours >>> 16 & 0xFF00) | (fours & 0xFF));
  }

  private static long append(long symbols, int c) {
    return (symbols & TWO_SYMBOLS) << SYMBOL_BITS | (c < 0x80 ? CODES[c] : c);
  }

  private static long lastTwoAsSymbols(int codes) {
    return (long) (codes >> 6 & 63) << SYMBOL_BITS | (codes & 63);
  }

  private static int symbol(long symbols, int before) {
    return (int) (symbols >>> (before * SYMBOL_BITS)) & ((1 << SYMBOL_BITS) - 1);
  }

  private static boolean hasThree(long symbols) {
    return symbol(symbols, 2) != NO_SYMBOL;
  }

  private static boolean endsWithTwoCjk(long symbols) {
    return symbol(symbols, 0) >= FIRST_CJK_CHARACTER && symbol(symbols, 1) >= FIRST_CJK_CHARACTER;
  }

  private static int trigramKey(long symbols) {
    int first = symbol(symbols, 2);
    int second = symbol(symbols, 1);
    int third = symbol(symbols, 0);
    return (first | second | third) < 64
        ? (first << 12 | second << 6 | third) << 1
        : hashed(symbols);
  }

  private static int hashed(long symbols) {
    return FIRST_HASHED_KEY | (int) ((symbols * 0x9E3779B97F4A7C15L) >>> 45);
  }
}
