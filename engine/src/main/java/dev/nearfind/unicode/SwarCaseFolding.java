package dev.nearfind.unicode;

import dev.nearfind.text.Swar;

/** Folds eight bytes at once, in a {@code long}. The twin of {@link VectorCaseFolding}. */
final class SwarCaseFolding implements AsciiCaseFolding {

  /** The top bit of each byte, if capitals are folded. */
  private final long cases;

  SwarCaseFolding(Folding folding) {

    cases = folding.joinsCases() ? Swar.HIGHS : 0;
  }

  @Override
  public int copy(byte[] text, int from, int to, byte[] out, long[] marks) {
    int at = 0;
    for (; at <= to - from - Long.BYTES; at += Long.BYTES) {
      long word = Swar.get(text, from + at);
      long low = word & ~Swar.HIGHS;
      long capitals = (low + Swar.atLeast('A')) & ~(low + Swar.atLeast('Z' + 1)) & ~word & cases;
      Swar.set(out, at, word | (capitals >>> 2));
      if ((word & Swar.HIGHS) != 0) {
        marks[at / Long.SIZE] |= Swar.topBits(word) << at;
      }
    }
    return at;
  }

  @Override
  public void keep(
      byte[] text, long[] marks, int count, FoldableCharacters.Range range, long[] kept) {
    long first = range.first() * Swar.ONES;
    long least = Swar.atLeast(range.leastSecond() - 0x80);
    long beyond = Swar.atLeast(range.mostSecond() - 0x80 + 1);
    for (int word = 0; word < count; word++) {
      for (int at = word * Long.SIZE;
          marks[word] != 0 && at < (word + 1) * Long.SIZE;
          at += Long.BYTES) {
        long second = Swar.get(text, at + 1) & ~Swar.HIGHS;
        long within =
            Swar.zeroBytes(Swar.get(text, at) ^ first) & (second + least) & ~(second + beyond);
        kept[word] |= Swar.topBits(within) << at;
      }
    }
  }
}
