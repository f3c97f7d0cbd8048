package dev.nearfind.match.exact;

import dev.nearfind.text.Swar;
import org.jspecify.annotations.Nullable;

/**
 * Finds the places where a whole fingerprint lies within the range of bytes that the needles use.
 * For a list of long words that is one place in twelve of English, and testing for it costs a tenth
 * of a look into a large Bloom filter.
 */
final class ByteRangeFilter {
  /** The bytes that one call moves on by. It reads eight more, to see the runs that start here. */
  static final int STEP = 56;

  /** Shorter runs of letters are too common to be worth looking for. */
  private static final int MIN_WIDTH = 6;

  private final long reachesLowest;
  private final long passesHighest;
  private final int lastShift;
  private final long placesOfStride;

  private ByteRangeFilter(FingerprintLayout layout, int lowest, int highest) {
    reachesLowest = Swar.atLeast(lowest);
    passesHighest = Swar.atLeast(highest + 1);
    lastShift = Math.min(layout.width(), Long.BYTES) - 4;
    placesOfStride = (layout.stride() == 1 ? -1L : 0x5555555555555555L) & ((1L << STEP) - 1);
  }

  /** Returns a filter for the fingerprints at some places, or null if it would rule out little. */
  static @Nullable ByteRangeFilter of(FingerprintLayout layout, byte[] needles, int[] places) {
    if (layout.width() < MIN_WIDTH || layout.stride() > 2) {
      return null;
    }
    int lowest = 0xFF;
    int highest = 0;
    for (int place : places) {
      for (int at = place; at < place + layout.width(); at++) {
        lowest = Math.min(lowest, needles[at] & 0xFF);
        highest = Math.max(highest, needles[at] & 0xFF);
      }
      if (lowest <= ' ' || highest >= 0x80) {
        return null;
      }
    }
    return new ByteRangeFilter(layout, lowest, highest);
  }

  /** Returns a bit for each of the next {@link #STEP} bytes, with the first in the lowest bit. */
  long sift(byte[] text, int first) {
    long within = 0;
    for (int at = 0; at < Long.SIZE; at += Long.BYTES) {
      long word = Swar.get(text, first + at);
      long low = word & ~Swar.HIGHS;
      within |= Swar.topBits((low + reachesLowest) & ~(low + passesHighest) & ~word) << at;
    }
    long two = within & (within >>> 1);
    long four = two & (two >>> 2);
    return four & (four >>> lastShift) & placesOfStride;
  }
}
