package dev.nearfind.store;

import dev.nearfind.text.Folding;
import dev.nearfind.text.Utf8;

/**
 * The grams of a text, as keys of 20 bits. They are taken from text folded for case and accents,
 * and their length follows the alphabet:
 *
 * <ul>
 *   <li>three characters, in general;
 *   <li>two characters and one, in scripts with thousands of them, where words are short;
 *   <li>nine characters as well, in a run of A, C, G and T, where three say nothing.
 * </ul>
 *
 * <p>A gram depends on its own characters only, so a pattern's grams are among those of any text
 * that holds it. Grams that share a key cost a needless look at a block, and never a match.
 */
public final class Grams {
  /** Receives grams in the order of their ends. */
  public interface Sink {
    /** Takes the gram of {@code length} characters that ends after character number {@code end}. */
    void gram(int key, int end, int length);
  }

  public static final int KEYS = 1 << 20;

  /** The characters in a gram of bases, which is the longest kind. */
  static final int LONGEST = 9;

  private static final int SIX_BITS_THRICE = (1 << 18) - 1;
  private static final int FIRST_BASES_KEY = 1 << 18;
  private static final int FIRST_HASHED_KEY = 1 << 19;

  /** The CJK radicals, after which come kana, ideographs, Hangul and emoji. */
  private static final int FIRST_WIDE = 0x2E80;

  /** The ASCII characters with a code of their own; the rest share 63. The bases come first. */
  private static final String CODED =
      "acgtbdefhijklmnopqrsuvwxyz0123456789 \n\t_.,;:()-=*/\"'<>#&[]{}+!%";

  private static final byte[] CODES = new byte[128];

  static {
    for (int c = 0; c < CODES.length; c++) {
      int code = CODED.indexOf(Folding.BOTH.fold(c));
      CODES[c] = (byte) (code < 0 ? 63 : code);
    }
  }

  private Grams() {}

  public static void of(byte[] text, int from, int to, Sink sink) {
    // The last three characters, 21 bits each; an ASCII character stands there as its code.
    long recent = 0;
    int codes = 0;
    int bases = 0;
    int asciiRun = 0;
    int basesRun = 0;
    int count = 0;
    for (int at = from; at < to; ) {
      int c = text[at++];
      if (c < 0) {
        int start = at - 1;
        at = Utf8.ceiling(text, at, to);
        c = Folding.BOTH.fold(Utf8.character(text, start, at));
      }
      count++;
      if (c < 0x80) {
        c = CODES[c];
        codes = (codes << 6 | c) & SIX_BITS_THRICE;
        bases = (bases << 2 | (c & 3)) & SIX_BITS_THRICE;
        asciiRun++;
        basesRun = (basesRun + 1) & ((c - 4) >> 31);
      } else {
        asciiRun = 0;
        basesRun = 0;
      }
      recent = (recent << 21 | c) & Long.MAX_VALUE;
      if (asciiRun >= 3) {
        sink.gram(codes, count, 3);
        if (basesRun >= LONGEST) {
          sink.gram(FIRST_BASES_KEY | bases, count, LONGEST);
        }
      } else {
        beyondAscii(recent, count, sink);
      }
    }
  }

  private static void beyondAscii(long recent, int count, Sink sink) {
    long last = recent & 0x1FFFFF;
    if (last >= FIRST_WIDE) {
      sink.gram(hashed(last), count, 1);
    }
    if (last >= FIRST_WIDE && (recent >>> 21 & 0x1FFFFF) >= FIRST_WIDE) {
      sink.gram(hashed(recent & ((1L << 42) - 1)), count, 2);
    } else if (count >= 3) {
      sink.gram(hashed(recent), count, 3);
    }
  }

  private static int hashed(long characters) {
    return FIRST_HASHED_KEY | (int) ((characters * 0x9E3779B97F4A7C15L) >>> -19);
  }
}
