package dev.nearfind.match.exact;

/**
 * A prefilter that uses Horspool's skip loop on three bytes at a time. If the three bytes of text
 * under the needle's end occur nowhere in the needle, it moves on by nearly the needle's length.
 * Without vectors, that beats looking at every shift.
 */
final class HorspoolPrefilter implements Prefilter {
  private static final int GRAM = 3;
  private static final int SLOTS = 1 << 13;

  /**
   * A shorter needle skips too little. Of a long one only this much is used, or the table fills up.
   */
  private static final int MIN_BYTES = 7;

  private static final int MAX_BYTES = 32;

  /** Beyond this share of the skips, looking closer costs more than skipping saves. */
  private static final double MAX_STOPS = 1.0 / 16;

  private final int grams;

  /** For the hash of three bytes: 1 more than their last offset in the needle, or else 0. */
  private final byte[] lastOffset = new byte[SLOTS];

  HorspoolPrefilter(byte[] needle) {
    grams = gramsOf(needle);
    for (int at = 0; at < grams; at++) {
      lastOffset[hash(needle, at)] = (byte) (at + 1);
    }
  }

  /** Returns whether a needle is long enough, and its alphabet large enough, to skip well. */
  static boolean suits(byte[] needle) {
    ByteRarity rarity = ByteRarity.of(needle, 0, needle.length);
    double stops = 0;
    for (int at = 0; at < gramsOf(needle); at++) {
      stops += Math.scalb(1.0, GRAM - 1 - rarity.bits(needle, at, at + GRAM));
    }
    return needle.length >= MIN_BYTES && stops < MAX_STOPS;
  }

  private static int gramsOf(byte[] needle) {
    return Math.min(needle.length, MAX_BYTES) - GRAM + 1;
  }

  private static int hash(byte[] bytes, int at) {
    return ((bytes[at] << 8) ^ (bytes[at + 1] << 4) ^ bytes[at + 2]) & (SLOTS - 1);
  }

  @Override
  public int next(byte[] text, int from, int lastShift) {
    byte[] table = lastOffset;
    int skip = grams;
    int shift = from;
    for (; shift <= lastShift; shift += skip) {
      int found = table[hash(text, shift + skip - 1)];
      if (found != 0) {
        return shift + skip - found;
      }
    }
    return shift;
  }
}
