package dev.nearfind.match.exact;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A prefilter that tests as many shifts at once as a vector register has bytes. It is loaded only
 * if the vector module is present.
 */
final class VectorPrefilter implements Prefilter {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final RareBytes rare;

  private VectorPrefilter(RareBytes rare) {
    this.rare = rare;
  }

  static Prefilter of(RareBytes rare) {
    return new VectorPrefilter(rare);
  }

  static boolean isWorthwhile() {
    return LANES > Long.BYTES && LANES <= Long.SIZE; // A mask has to fit in a long.
  }

  @Override
  public int next(byte[] text, int from, int lastShift) {
    int lastVector = lastShift - (LANES - 1);
    if (lastVector < 0 || from > lastShift) {
      return rare.next(text, from, lastShift);
    }
    int found = rare.six ? nextOfSix(text, from, lastVector) : nextOfThree(text, from, lastVector);
    if (found >= 0) {
      return found;
    }
    // The last vector steps back, so that it ends with the last shift.
    int first = Math.max(from, lastVector);
    long agreeing =
        agreeing(text, lastVector, 0) & (rare.six ? agreeing(text, lastVector, 3) : -1L);
    agreeing >>>= first - lastVector;
    return agreeing != 0 ? first + Long.numberOfTrailingZeros(agreeing) : lastShift + 1;
  }

  // Three and six bytes have a loop each: a shared loop runs at half the speed once the compiler
  // has seen both cases.
  private int nextOfThree(byte[] text, int from, int to) {
    for (int shift = from; shift < to; shift += LANES) {
      long agreeing = agreeing(text, shift, 0);
      if (agreeing != 0) {
        return shift + Long.numberOfTrailingZeros(agreeing);
      }
    }
    return -1;
  }

  private int nextOfSix(byte[] text, int from, int to) {
    for (int shift = from; shift < to; shift += LANES) {
      long agreeing = agreeing(text, shift, 0) & agreeing(text, shift, 3);
      if (agreeing != 0) {
        return shift + Long.numberOfTrailingZeros(agreeing);
      }
    }
    return -1;
  }

  /** Returns bits, since a vector that crosses a call which is not inlined goes to the heap. */
  private long agreeing(byte[] text, int shift, int first) {
    int[] offsets = rare.offsets;
    byte[] values = rare.values;
    return ByteVector.fromArray(SPECIES, text, shift + offsets[first])
        .eq(values[first])
        .and(ByteVector.fromArray(SPECIES, text, shift + offsets[first + 1]).eq(values[first + 1]))
        .and(ByteVector.fromArray(SPECIES, text, shift + offsets[first + 2]).eq(values[first + 2]))
        .toLong();
  }
}
