package dev.nearfind.text;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Spots the characters beyond ASCII that have to be folded: those that fold to a character of some
 * pattern. Any other matches nothing whether it is folded or not, so for a Russian word only its
 * own capitals count, and for a Chinese word nothing does. Thread-safe.
 */
public final class Variants {
  /**
   * With more first bytes than this, testing for each costs more than looking at every character.
   */
  private static final int MAX_LEADS = 4;

  /** For each first byte, three words: it, and two addends that test the range of the second. */
  private static final int TEST_WORDS = 3;

  private static final long[] ANY = new long[1];

  private final Folding folding;
  private final @Nullable ByteStrings patterns;

  /** Made when text beyond ASCII is first met, since it needs the Unicode tables. */
  private volatile long @Nullable [] tests;

  /** Spots the variants of folded patterns, or of all characters if there are none. */
  public Variants(Folding folding, @Nullable ByteStrings patterns) {
    this.folding = folding;
    this.patterns = patterns;
  }

  Folding folding() {
    return folding;
  }

  long[] tests() {
    long[] known = tests;
    if (known == null) {
      known = patterns == null ? ANY : testsFor(patterns);
      tests = known;
    }
    return known;
  }

  /**
   * Marks the bytes of a word at which a variant may start.
   *
   * @param next the word that starts one byte later
   */
  static long mark(long[] tests, long word, long next) {
    if (tests.length == ANY.length) {
      return word & (word << 1) & Words.HIGHS;
    }
    long second = next & ~Words.HIGHS;
    long marks = 0;
    for (int i = 0; i < tests.length; i += TEST_WORDS) {
      marks |=
          Words.zeroBytes(word ^ tests[i]) & (second + tests[i + 1]) & ~(second + tests[i + 2]);
    }
    return marks;
  }

  private long[] testsFor(ByteStrings folded) {
    BitSet sought = new BitSet();
    byte[] bytes = folded.bytes();
    for (int at = 0, end = folded.end(folded.size() - 1); at < end; ) {
      int next = Utf8.next(bytes, at, end);
      sought.set(Utf8.character(bytes, at, next));
      at = next;
    }
    // The characters come in order, so those with the same first byte stand together.
    long[] found = new long[0];
    byte[] utf8 = new byte[Utf8.MAX_CHARACTER_BYTES];
    for (int c = UnicodeTables.CHANGING.nextSetBit(0x80);
        c >= 0;
        c = UnicodeTables.CHANGING.nextSetBit(c + 1)) {
      if (folding.fold(c) != c && sought.get(folding.fold(c))) {
        Utf8.put(c, utf8, 0);
        long lead = (utf8[0] & 0xFF) * Words.ONES;
        if (found.length == 0 || found[found.length - TEST_WORDS] != lead) {
          found = Arrays.copyOf(found, found.length + TEST_WORDS);
          found[found.length - 3] = lead;
          found[found.length - 2] = Words.atLeast(utf8[1] & 0x7F);
        }
        found[found.length - 1] = Words.atLeast((utf8[1] & 0x7F) + 1);
      }
    }
    return found.length > MAX_LEADS * TEST_WORDS ? ANY : found;
  }
}
