package dev.nearfind.store.format;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.Folding;

/**
 * The grams of format 1, which were taken from the text folded for case and accents, with its
 * spaces and punctuation in place. They cannot serve a loose query. This must never change.
 */
final class Format1Grams {
  private static final String CODED_CHARACTERS =
      "acgtbdefhijklmnopqrsuvwxyz0123456789 \n\t_.,;:()-=*/\"'<>#&[]{}+!%";

  private static final int FIRST_BASES_KEY = 1 << 18;
  private static final int FIRST_HASHED_KEY = 1 << 19;
  private static final int FIRST_CJK_CHARACTER = 0x2E80;

  private Format1Grams() {}

  static void take(byte[] text, int from, int to, GramList grams) {
    grams.size = 0;
    long lastThree = 0; // 21 bits each; an ASCII character stands there as its code.
    int lastFiveCodes = 0;
    int lastNineBases = 0;
    int asciiRun = 0;
    int lettersRun = 0;
    int basesRun = 0;
    for (int at = from, count = 1; at < to; at = Utf8.next(text, at, to), count++) {
      int c = Folding.BOTH.fold(Utf8.character(text, at, Utf8.next(text, at, to)));
      int symbol = c < 0x80 ? CODED_CHARACTERS.indexOf(c) & 63 : c;
      boolean followsCjk = (lastThree & 0x1FFFFF) >= FIRST_CJK_CHARACTER;
      lastThree = (lastThree << 21 | symbol) & Long.MAX_VALUE;
      lastFiveCodes = (lastFiveCodes << 6 | (symbol & 63)) & ((1 << 30) - 1);
      lastNineBases = (lastNineBases << 2 | (symbol & 3)) & ((1 << 18) - 1);
      asciiRun = c < 0x80 ? asciiRun + 1 : 0;
      lettersRun = symbol < 26 ? lettersRun + 1 : 0;
      basesRun = symbol < 4 ? basesRun + 1 : 0;
      if (c >= FIRST_CJK_CHARACTER) {
        grams.add(hashed(c), count - 1, count);
      }
      if (asciiRun >= 3) {
        grams.add(lastFiveCodes & ((1 << 18) - 1), count - 3, count);
      } else if (c >= FIRST_CJK_CHARACTER && followsCjk) {
        grams.add(hashed(lastThree & ((1L << 42) - 1)), count - 2, count);
      } else if (count >= 3) {
        grams.add(hashed(lastThree), count - 3, count);
      }
      int hash = lastFiveCodes * 0x9E3779B1;
      if (lettersRun >= 5 && hash < 0) {
        grams.add(FIRST_HASHED_KEY | (hash >>> 13), count - 5, count);
      }
      if (basesRun >= 9) {
        grams.add(FIRST_BASES_KEY | lastNineBases, count - 9, count);
      }
    }
  }

  private static int hashed(long characters) {
    return FIRST_HASHED_KEY | (int) ((characters * 0x9E3779B97F4A7C15L) >>> 45);
  }
}
