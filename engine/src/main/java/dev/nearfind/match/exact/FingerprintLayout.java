package dev.nearfind.match.exact;

import dev.nearfind.text.Swar;
import dev.nearfind.util.collect.PackedByteStrings;

/**
 * The shape of the fingerprints of a {@link PackedRabinKarp}, and where in each needle they are
 * taken.
 *
 * @param width the bytes in a fingerprint, up to 16
 * @param stride the distance between the places at which the text is fingerprinted
 */
public record FingerprintLayout(int width, int stride) {
  private static final long SECOND_MIXER = 0xC2B2AE3D27D4EB4FL;

  /** A longer stride gains little, and each step of it is one more entry for each needle. */
  private static final int MAX_STRIDE = 8;

  /** Beyond this many entries, the filter and the table fall out of the cache. */
  private static final int MAX_ENTRIES = 1 << 18;

  /** How many places in a long needle are considered, at each end. */
  private static final int MAX_ANCHORS = 24;

  /** At this many hits for each byte of text, confirming them takes as long as one more pass. */
  private static final double HITS_FOR_A_PASS = 1.0 / 32;

  /** Takes as few bytes as tell the needles apart from text, and spends the rest on the stride. */
  static FingerprintLayout choose(PackedByteStrings needles, int[] members) {
    int shortest = shortest(needles, members);
    int width = Math.min(shortest, wantedWidth(needles, members));
    int stride =
        Math.min(shortest - width + 1, Math.clamp(MAX_ENTRIES / members.length, 1, MAX_STRIDE));
    // Bytes that the stride does not need widen the fingerprint for free, up to a whole word.
    return new FingerprintLayout(Math.min(shortest - stride + 1, width <= 8 ? 8 : 16), stride);
  }

  /** Returns whether all can share a pass: its hits would cost less than another pass. */
  static boolean suit(PackedByteStrings needles, int[] members) {
    int width = shortest(needles, members);
    if (wantedWidth(needles, members) <= width) {
      return true;
    }
    double hits = 0;
    for (int i = 0; i < members.length && hits < HITS_FOR_A_PASS; i++) {
      int start = needles.start(members[i]);
      ByteRarity rarity = ByteRarity.of(needles.bytes(), start, needles.end(members[i]));
      // Each byte after the first is about twice as likely as it would be alone.
      hits += Math.scalb(1.0, width - 1 - rarity.bits(needles.bytes(), start, start + width));
    }
    return hits < HITS_FOR_A_PASS;
  }

  private static int shortest(PackedByteStrings needles, int[] members) {
    int shortest = Integer.MAX_VALUE;
    for (int needle : members) {
      shortest = Math.min(shortest, needles.length(needle));
    }
    return shortest;
  }

  /** Returns the bytes that tell these needles apart from text, judged by a sample of them. */
  private static int wantedWidth(PackedByteStrings needles, int[] members) {
    long bits = 0;
    long bytes = 0;
    for (int member = 0; member < members.length; member += 1 + members.length / 256) {
      int start = needles.start(members[member]);
      int end = Math.min(needles.end(members[member]), start + 32);
      bits += ByteRarity.of(needles.bytes(), start, end).bits(needles.bytes(), start, end);
      bytes += end - start;
    }
    // The bytes of words are far from independent, so ask for many bits more than chance would.
    int wantedBits = 32 - Integer.numberOfLeadingZeros(members.length) + 13;
    return (int) Math.min(16, Math.ceilDiv(wantedBits * bytes, bits));
  }

  /** Returns the multiplier for the first word, shifted so that bytes beyond the width drop out. */
  long firstFactor() {
    return Swar.MIXER << (8 * Math.max(0, Long.BYTES - width));
  }

  /** The same for the second word, which a narrow fingerprint does not have. */
  long secondFactor() {
    return width <= Long.BYTES ? 0 : SECOND_MIXER << (8 * (2 * Long.BYTES - width));
  }

  /** Hashes the fingerprint at a place. Use the high bits. */
  long hash(byte[] bytes, int at) {
    long first = Swar.getPadded(bytes, at) * firstFactor();
    return width <= Long.BYTES
        ? first
        : first + Swar.getPadded(bytes, at + Long.BYTES) * secondFactor();
  }

  /**
   * Returns, for each member, the offset of the first of its fingerprints. They are taken where the
   * needles have least in common: that spreads identifiers with a shared prefix over the table, and
   * what is common among the needles is likely to be common in the text.
   */
  int[] anchors(PackedByteStrings needles, int[] members) {
    int bits = Math.clamp(36 - Integer.numberOfLeadingZeros(members.length), 10, 22);
    char[] uses = new char[1 << bits];
    byte[] bytes = needles.bytes();
    for (int needle : members) {
      int last = needles.length(needle) - width;
      for (int offset = 0; offset <= last; offset = nextOffset(offset, last)) {
        int slot = (int) (hash(bytes, needles.start(needle) + offset) >>> (Long.SIZE - bits));
        uses[slot] = (char) Math.min(uses[slot] + 1, Character.MAX_VALUE);
      }
    }
    int[] anchors = new int[members.length];
    for (int member = 0; member < members.length; member++) {
      int start = needles.start(members[member]);
      int last = needles.length(members[member]) - width - (stride - 1);
      int least = Integer.MAX_VALUE;
      for (int offset = 0; offset <= last; offset = nextOffset(offset, last)) {
        int cost = 0;
        for (int step = 0; step < stride; step++) {
          cost += uses[(int) (hash(bytes, start + offset + step) >>> (Long.SIZE - bits))];
        }
        if (cost < least) {
          least = cost;
          anchors[member] = offset;
        }
      }
    }
    return anchors;
  }

  private static int nextOffset(int offset, int last) {
    return offset == MAX_ANCHORS ? Math.max(offset + 1, last - MAX_ANCHORS) : offset + 1;
  }
}
