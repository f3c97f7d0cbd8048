package dev.nearfind.exact;

/** The three or six bytes of a needle that a probe compares, rarest first. */
final class RareBytes {
  static final int MOST = 6;

  /** Three bytes are enough if they are expected to agree at no more than one shift in 2^11. */
  private static final int ENOUGH_BITS = 11;

  /** A needle of fewer than six bytes repeats its rarest. */
  final int[] offsets = new int[MOST];

  final byte[] values = new byte[MOST];

  /** Whether all six are compared, as they must be where the alphabet is small. */
  final boolean six;

  RareBytes(byte[] needle) {
    ByteRarity rarity = ByteRarity.of(needle, 0, needle.length);
    int bits = 0;
    for (int chosen = 0; chosen < MOST; chosen++) {
      offsets[chosen] = chosen < needle.length ? rarest(needle, rarity, chosen) : offsets[0];
      values[chosen] = needle[offsets[chosen]];
      bits += chosen < 3 ? rarity.bits(values[chosen]) : 0;
    }
    six = needle.length > 3 && bits < ENOUGH_BITS;
  }

  /** A byte says less if it repeats one that was chosen, or stands next to one. */
  private int rarest(byte[] needle, ByteRarity rarity, int chosen) {
    int best = -1;
    int bestScore = Integer.MIN_VALUE;
    for (int at = 0; at < needle.length; at++) {
      int score = 2 * rarity.bits(needle[at]);
      for (int i = 0; i < chosen; i++) {
        score -= offsets[i] == at ? 1000 : 0;
        score -= values[i] == needle[at] ? 8 : 0;
        score -= Math.abs(offsets[i] - at) == 1 ? 1 : 0;
      }
      if (score > bestScore) {
        best = at;
        bestScore = score;
      }
    }
    return best;
  }

  /** Probes one shift at a time, where too few are left for a word or a vector. */
  int next(byte[] text, int from, int lastShift) {
    int compared = six ? MOST : 3;
    int shift = from;
    for (; shift <= lastShift; shift++) {
      int agreed = 0;
      while (agreed < compared && text[shift + offsets[agreed]] == values[agreed]) {
        agreed++;
      }
      if (agreed == compared) {
        break;
      }
    }
    return shift;
  }
}
