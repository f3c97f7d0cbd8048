package dev.nearfind.text;

/** Folds eight bytes at once, in a {@code long}. The twin of {@link VectorFolder}. */
final class ScalarFolder implements BulkFolder {

  /** The top bit of each byte, if capitals are folded. */
  private final long cases;

  ScalarFolder(Folding folding) {

    cases = folding.joinsCases() ? Words.HIGHS : 0;
  }

  @Override
  public int copy(byte[] text, int from, int to, byte[] out, long[] marks) {
    int at = 0;
    for (; at <= to - from - Long.BYTES; at += Long.BYTES) {
      long word = Words.get(text, from + at);
      long low = word & ~Words.HIGHS;
      long capitals = (low + Words.atLeast('A')) & ~(low + Words.atLeast('Z' + 1)) & ~word & cases;
      Words.set(out, at, word | (capitals >>> 2));
      if ((word & Words.HIGHS) != 0) {
        marks[at / Long.SIZE] |= Words.topBits(word) << at;
      }
    }
    return at;
  }

  @Override
  public void keep(byte[] text, long[] marks, int count, Variants.Range range, long[] kept) {
    long first = range.first() * Words.ONES;
    long least = Words.atLeast(range.leastSecond() - 0x80);
    long beyond = Words.atLeast(range.mostSecond() - 0x80 + 1);
    for (int word = 0; word < count; word++) {
      for (int at = word * Long.SIZE;
          marks[word] != 0 && at < (word + 1) * Long.SIZE;
          at += Long.BYTES) {
        long second = Words.get(text, at + 1) & ~Words.HIGHS;
        long within =
            Words.zeroBytes(Words.get(text, at) ^ first) & (second + least) & ~(second + beyond);
        kept[word] |= Words.topBits(within) << at;
      }
    }
  }
}
