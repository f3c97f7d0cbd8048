package dev.nearfind.exact;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Probes as many shifts at once as a vector register has bytes. The only class that touches the
 * vector module, and loaded only if that is present.
 */
final class VectorProbe implements Probe {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final RareBytes rare;

  private VectorProbe(RareBytes rare) {
    this.rare = rare;
  }

  static Probe of(RareBytes rare) {
    return new VectorProbe(rare);
  }

  static boolean isWorthwhile() {
    return LANES > Long.BYTES;
  }

  @Override
  public int next(byte[] text, int from, int lastShift) {
    int[] offsets = rare.offsets;
    byte[] values = rare.values;
    int lastVector = lastShift - (LANES - 1);
    if (lastVector < 0) {
      return rare.next(text, from, lastShift);
    }
    for (int next = from; next <= lastShift; next += LANES) {
      // The last vector steps back over shifts that are done, and their lanes are dropped below.
      int shift = Math.min(next, lastVector);
      // Written out, since a vector that crosses a call which is not inlined goes to the heap.
      VectorMask<Byte> agreeing =
          ByteVector.fromArray(SPECIES, text, shift + offsets[0])
              .eq(values[0])
              .and(ByteVector.fromArray(SPECIES, text, shift + offsets[1]).eq(values[1]))
              .and(ByteVector.fromArray(SPECIES, text, shift + offsets[2]).eq(values[2]));
      long lanes = agreeing.toLong();
      if (rare.six) {
        lanes &=
            ByteVector.fromArray(SPECIES, text, shift + offsets[3])
                .eq(values[3])
                .and(ByteVector.fromArray(SPECIES, text, shift + offsets[4]).eq(values[4]))
                .and(ByteVector.fromArray(SPECIES, text, shift + offsets[5]).eq(values[5]))
                .toLong();
      }
      lanes >>>= next - shift;
      if (lanes != 0) {
        return next + Long.numberOfTrailingZeros(lanes);
      }
    }
    return Math.max(from, lastShift + 1);
  }
}
