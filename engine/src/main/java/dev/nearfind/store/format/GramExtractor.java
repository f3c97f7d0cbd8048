package dev.nearfind.store.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.LooseCharacters;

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
  /** The CJK radicals, after which come kana, ideographs, Hangul and emoji. */
  private static final int FIRST_CJK_CHARACTER = 0x2E80;

  /** A symbol is the code of an ASCII character, any other code point, or this before the text. */
  private static final long NO_SYMBOL = 64;

  private static final int SYMBOL_BITS = 21;
  private static final long TWO_SYMBOLS = (1L << (2 * SYMBOL_BITS)) - 1;

  /** The bits that are zero in the last two symbols if both are ASCII. */
  private static final long NON_ASCII_BITS = TWO_SYMBOLS & ~(63L << SYMBOL_BITS | 63);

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
  private int shape = TrigramShapes.WORD;

  /** The last three symbols of the loose form, and its last ten codes. */
  private long looseSymbols = NO_SYMBOL << SYMBOL_BITS | NO_SYMBOL;

  private long looseCodes = -1;

  /** For the latest loose characters, as a ring: how many characters came before their own. */
  private final int[] origins = new int[GramKeys.BASES_LENGTH];

  private int looseCount;

  /** How many loose characters have come with nothing dropped between them. */
  private int wordRun;

  /**
   * The last five codes of the loose form, with a code that is no letter's for what was dropped.
   */
  private int wordCodes = -1;

  private GramExtractor(GramList grams, Subject subject) {
    this.grams = grams;
    this.subject = subject;
    grams.size = 0;
  }

  /** Lists the keys of a text's grams, but not what they span. */
  public static void takeText(byte[] text, int from, int to, GramList grams) {
    GramExtractor extractor = new GramExtractor(grams, Subject.TEXT);
    AsciiGrams fastPath = new AsciiGrams(grams);
    for (int at = from; at < to; ) {
      if (text[at] >= 0
          && at - from >= 2
          && (text[at - 1] | text[at - 2]) >= 0
          && (extractor.looseSymbols & NON_ASCII_BITS) == 0) {
        at = extractor.takeAscii(text, at, to, fastPath);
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
    shape = TrigramShapes.append(shape, folded, length > 0);
    if (length == 0) {
      wordRun = 0;
      wordCodes = -1;
      if (folded >= FIRST_CJK_CHARACTER) {
        grams.add(GramKeys.hashed(folded), count - 1, count);
      }
    }
    if (endsWithTwoCjk(plainSymbols)) {
      if (TrigramShapes.keptAtEnd(shape) < 2) {
        grams.add(GramKeys.hashed(plainSymbols & TWO_SYMBOLS), count - 2, count);
      }
    } else if (shape != TrigramShapes.WORD
        && TrigramShapes.isIndexed(shape)
        && hasThree(plainSymbols)) {
      grams.add(trigramKey(plainSymbols), count - 3, count);
    }
  }

  private void takeLoose(int c) {
    boolean loosePattern = subject == Subject.LOOSE_PATTERN;
    int code = c < 0x80 ? GramKeys.code(c) : GramKeys.OTHER_CODE;
    origins[looseCount++ % GramKeys.BASES_LENGTH] = count - 1;
    looseSymbols = append(looseSymbols, c);
    looseCodes = looseCodes << 6 | code;
    wordRun++;
    wordCodes = wordCodes << 6 | code;
    if (c >= FIRST_CJK_CHARACTER) {
      addLoose(GramKeys.hashed(c), 1);
    }
    if (endsWithTwoCjk(looseSymbols)) {
      addLoose(GramKeys.hashed(looseSymbols & TWO_SYMBOLS), 2);
    } else if (hasThree(looseSymbols)) {
      int key = trigramKey(looseSymbols);
      addLoose(
          loosePattern ? GramKeys.inEitherForm(key) : wordRun < 3 ? GramKeys.crossing(key) : key,
          3);
    }
    if (GramKeys.isFiveLetterGram(wordCodes) != 0) {
      addLoose(
          loosePattern ? GramKeys.ofFiveLooseLetters(wordCodes) : GramKeys.ofFiveLetters(wordCodes),
          5);
    }
    if (GramKeys.endsWithBasesGram(looseCodes)) {
      addLoose(GramKeys.ofBases(looseCodes), GramKeys.BASES_LENGTH);
    }
  }

  /** Adds a gram of the latest loose characters. */
  private void addLoose(int key, int length) {
    int start = origins[(looseCount + GramKeys.BASES_LENGTH - length) % GramKeys.BASES_LENGTH];
    // The overlap of a block stops at a long gap, so no block need hold a gram that crosses one.
    if (subject == Subject.TEXT || count - start <= LooseCharacters.LONGEST_GAP) {
      grams.add(key, start, count);
    }
  }

  /** Hands the state to the fast path, and takes it back. The last two characters are ASCII. */
  private int takeAscii(byte[] text, int from, int to, AsciiGrams fastPath) {
    // The two codes before those matter only to a run of letters.
    int lastTwo = GramKeys.code(text[from - 2]) << 6 | GramKeys.code(text[from - 1]);
    fastPath.plainCodes = (wordCodes & 0xFFF) == lastTwo ? wordCodes : -1 << 12 | lastTwo;
    fastPath.looseCodes = looseCodes;
    int end = fastPath.take(text, from, to);
    wordCodes = fastPath.plainCodes;
    looseCodes = fastPath.looseCodes;
    plainSymbols = lastTwoAsSymbols(wordCodes);
    looseSymbols = lastTwoAsSymbols((int) looseCodes);
    shape = TrigramShapes.ofCodes(wordCodes);
    wordRun = TrigramShapes.keptAtEnd(shape);
    return end;
  }

  private static long append(long symbols, int c) {
    return (symbols & TWO_SYMBOLS) << SYMBOL_BITS | (c < 0x80 ? GramKeys.code(c) : c);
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
        ? GramKeys.ofTrigram(first << 12 | second << 6 | third)
        : GramKeys.hashed(symbols);
  }
}
