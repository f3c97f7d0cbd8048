package dev.nearfind.text.unicode;

import dev.nearfind.text.Swar;

/**
 * Folds ASCII eight bytes at a time in a {@code long}. Used where {@link VectorCaseFolding} is not
 * available.
 */
final class SwarCaseFolding implements AsciiCaseFolding {

  /** The highest bit of each byte if case is ignored, and otherwise 0. */
  private final long capitalMask;

  SwarCaseFolding(Folding folding) {

    capitalMask = folding.ignoresCase() ? Swar.HIGHS : 0;
  }

  @Override
  public int copyFolded(byte[] text, int from, int to, byte[] out, long[] nonAscii) {
    int at = 0;
    for (; at <= to - from - Long.BYTES; at += Long.BYTES) {
      long word = Swar.get(text, from + at);
      long low = word & ~Swar.HIGHS;
      long capitals =
          (low + Swar.atLeast('A')) & ~(low + Swar.atLeast('Z' + 1)) & ~word & capitalMask;
      Swar.set(out, at, word | (capitals >>> 2));
      if ((word & Swar.HIGHS) != 0) {
        nonAscii[at / Long.SIZE] |= Swar.topBits(word) << at;
      }
    }
    return at;
  }

  @Override
  public void markRange(
      byte[] text, long[] nonAscii, int count, FoldableCharacters.Range range, long[] candidates) {
    long first = range.first() * Swar.ONES;
    long atLeastMin = Swar.atLeast(range.minSecond() - 0x80);
    long aboveMax = Swar.atLeast(range.maxSecond() - 0x80 + 1);
    for (int word = 0; word < count; word++) {
      for (int at = word * Long.SIZE;
          nonAscii[word] != 0 && at < (word + 1) * Long.SIZE;
          at += Long.BYTES) {
        long second = Swar.get(text, at + 1) & ~Swar.HIGHS;
        long inRange =
            Swar.zeroBytes(Swar.get(text, at) ^ first)
                & (second + atLeastMin)
                & ~(second + aboveMax);
        candidates[word] |= Swar.topBits(inRange) << at;
      }
    }
  }
}
