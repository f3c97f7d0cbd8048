package dev.nearfind.match.exact;

/** The three or six bytes of a needle that a prefilter compares, rarest first. */
final class RareBytes {
  static final int MAX_COMPARED = 6;

  /** Three bytes are enough if they are expected to agree at no more than one shift in 2^11. */
  private static final int MIN_BITS_OF_THREE = 11;

  /** A needle of fewer than six bytes repeats its rarest. */
  final int[] offsets = new int[MAX_COMPARED];

  final byte[] values = new byte[MAX_COMPARED];

  /** Whether all six are compared, as they must be where the alphabet is small. */
  final boolean six;

  RareBytes(byte[] needle) {
    ByteRarity rarity = ByteRarity.of(needle, 0, needle.length);
    int bits = 0;
    for (int chosen = 0; chosen < MAX_COMPARED; chosen++) {
      offsets[chosen] = chosen < needle.length ? rarest(needle, rarity, chosen) : offsets[0];
      values[chosen] = needle[offsets[chosen]];
      bits += chosen < 3 ? rarity.bits(values[chosen]) : 0;
    }
    six = needle.length > 3 && bits < MIN_BITS_OF_THREE;
  }

  /** Picks the next byte. One that equals or adjoins a chosen byte rules out fewer shifts. */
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

  /** Tests one shift at a time, where too few are left for a word or a vector. */
  int next(byte[] text, int from, int lastShift) {
    int compared = six ? MAX_COMPARED : 3;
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
