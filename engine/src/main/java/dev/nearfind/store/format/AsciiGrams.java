package dev.nearfind.store.format;

/**
 * The fast path of {@link GramExtractor} for a run of ASCII. Each kind of gram is always written,
 * and kept only if valid: a branch would mispredict. There are two loops because the state of one
 * did not fit in registers, which made it half as slow again.
 */
final class AsciiGrams {
  /** For each two codes, the set of the third codes with which they are a gram as they stand. */
  private static final long[] INDEXED = new long[64 * 64];

  static {
    int blank = GramKeys.code(' ');
    long blanks = 1L << blank | 1L << GramKeys.code('\n') | 1L << GramKeys.code('\t');
    long kept = (1L << GramKeys.KEPT_CODES) - 1;
    for (int two = 0; two < INDEXED.length; two++) {
      boolean beforeKept = TrigramShapes.isIndexed(TrigramShapes.ofCodes(two << 6));
      boolean beforeBlank = TrigramShapes.isIndexed(TrigramShapes.ofCodes(two << 6 | blank));
      INDEXED[two] = ~((beforeKept ? 0 : kept) | (beforeBlank ? 0 : blanks));
    }
  }

  private final GramList grams;

  /** The last five codes of the text, and the last ten of its loose form. Callers set them. */
  int plainCodes;

  long looseCodes;

  AsciiGrams(GramList grams) {
    this.grams = grams;
  }

  /** Adds the keys of the grams that end in a run of ASCII, and returns where the run ends. */
  int take(byte[] text, int from, int to) {
    // A character gives at most three keys. After those, the list has room for what the first loop
    // leaves to the second: the last five codes at each kept character.
    int keptFrom = grams.size + 3 * (to - from) + 1;
    grams.reserve(4 * (to - from) + 1);
    int[] keys = grams.keys;
    int size = grams.size;
    int keptTo = keptFrom;
    int codes = plainCodes;
    int at = from;
    for (; at < to && text[at] >= 0; at++) {
      int code = GramKeys.code(text[at]);
      long indexed = INDEXED[codes & (INDEXED.length - 1)];
      codes = codes << 6 | code;
      // This is a punctuation gram, or else the loose trigram within a word.
      keys[size] = GramKeys.ofTrigram(codes);
      size += (int) (indexed >>> code) & 1;
      keys[keptTo] = codes;
      keptTo += (code - GramKeys.KEPT_CODES) >>> 31;
    }
    plainCodes = codes;
    grams.size = takeKept(keys, keptFrom, keptTo, size);
    return at;
  }

  private int takeKept(int[] keys, int from, int to, int sizeBefore) {
    int size = sizeBefore;
    long loose = looseCodes;
    for (int i = from; i < to; i++) {
      int codes = keys[i];
      loose = loose << 6 | (codes & 63);
      // The loose trigram crosses a dropped character if it differs from the plain one.
      keys[size] = GramKeys.crossing(GramKeys.ofTrigram((int) loose));
      size += -((codes ^ (int) loose) & GramKeys.THREE_CODES) >>> 31;
      keys[size] = GramKeys.ofFiveLetters(codes);
      size += GramKeys.isFiveLetterGram(codes);
      if (GramKeys.endsWithBasesGram(loose)) {
        keys[size++] = GramKeys.ofBases(loose);
      }
    }
    looseCodes = loose;
    return size;
  }
}
