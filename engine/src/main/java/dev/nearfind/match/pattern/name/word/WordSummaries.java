package dev.nearfind.match.pattern.name.word;

import dev.nearfind.text.Swar;

/**
 * A few numbers for each word of a list, from which most words that do not fit a word of the text
 * can be ruled out with no look at their letters. Immutable once all words are set.
 */
final class WordSummaries {
  // The longs of one word. The letters of a form are a bit set, and its length is above that.
  private static final int KEY = 0;
  private static final int PLAIN = 1;
  private static final int CONSONANTS = 2;
  private static final int START = 3;
  private static final int LONGS = 4;

  /** Marks the start of the key of a word that has synonyms. */
  private static final long HAS_SYNONYMS = 1L << 32;

  private final long[] longs;

  WordSummaries(int words) {
    longs = new long[LONGS * words];
  }

  void set(int index, Spelling word) {
    long start = Swar.getInt(word.key, 0) & Swar.firstBytes(WordComparison.MIN_LETTERS);
    longs[LONGS * index + KEY] = summarise(word.key, word.keyLength);
    longs[LONGS * index + PLAIN] = summarise(word.plain, word.plainLength);
    longs[LONGS * index + CONSONANTS] = word.consonants();
    longs[LONGS * index + START] = start | (word.groups().length > 0 ? HAS_SYNONYMS : 0);
  }

  private static long summarise(byte[] letters, int length) {
    int set = 0;
    for (int at = 0; at < length; at++) {
      set |= 1 << letters[at];
    }
    return (long) length << 32 | Integer.toUnsignedLong(set);
  }

  /**
   * Returns false if a word certainly does not fit the only word of other summaries.
   *
   * @param errors the most edits that the other word allows in its key
   */
  boolean mayFit(int index, WordSummaries text, int errors, boolean small) {
    int at = LONGS * index;
    if (leastEdits(longs[at + KEY], text.longs[KEY]) <= errors
        || leastEdits(longs[at + PLAIN], text.longs[PLAIN]) <= 1) {
      return true;
    }
    return !small
        && (longs[at + CONSONANTS] == text.longs[CONSONANTS]
            || (int) longs[at + START] == (int) text.longs[START]
            || (longs[at + START] & text.longs[START] & HAS_SYNONYMS) != 0);
  }

  /** An edit changes the length by at most one, and adds or removes at most one letter. */
  private static int leastEdits(long first, long second) {
    int lengths = Math.abs((int) (first >> 32) - (int) (second >> 32));
    int onlyInFirst = Integer.bitCount((int) (first & ~second));
    return Math.max(lengths, Math.max(onlyInFirst, Integer.bitCount((int) (second & ~first))));
  }
}
