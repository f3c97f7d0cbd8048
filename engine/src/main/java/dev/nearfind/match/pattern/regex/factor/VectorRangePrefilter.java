package dev.nearfind.match.pattern.regex.factor;

import dev.nearfind.match.exact.Prefilter;
import dev.nearfind.text.unicode.CodePointSet;
import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A prefilter for a run of classes, which tests as many shifts at once as a vector register has
 * bytes. It widens each class to two ranges of ASCII. It is loaded only if the vector module is
 * present.
 */
final class VectorRangePrefilter implements Prefilter {
  static final int COMPARED = 4;

  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private final int[] offsets;

  // Adding a range's shift moves its first byte to -128, so one signed comparison tests both ends.
  private final byte[] shifts = new byte[2 * COMPARED];
  private final byte[] bounds = new byte[2 * COMPARED];

  private VectorRangePrefilter(List<CodePointSet> sets, int[] offsets) {
    this.offsets = offsets;
    for (int i = 0; i < COMPARED; i++) {
      CodePointSet ascii = sets.get(offsets[i]).intersection(CodePointSet.range(0, 0x7F));
      if (ascii.ranges() == 0) {
        ascii = CodePointSet.of(0);
      }
      int last = ascii.ranges() - 1;
      int beforeWidestGap = 0;
      for (int range = 1; range < last; range++) {
        beforeWidestGap =
            gapAfter(ascii, range) > gapAfter(ascii, beforeWidestGap) ? range : beforeWidestGap;
      }
      setRange(2 * i, ascii.first(0), ascii.last(beforeWidestGap));
      setRange(2 * i + 1, ascii.first(Math.min(beforeWidestGap + 1, last)), ascii.last(last));
    }
  }

  /** Returns a prefilter that compares the classes at some offsets of a run. */
  static Prefilter of(List<CodePointSet> sets, int[] offsets) {
    return new VectorRangePrefilter(sets, offsets);
  }

  private static int gapAfter(CodePointSet set, int range) {
    return set.first(range + 1) - set.last(range);
  }

  private void setRange(int index, int first, int last) {
    shifts[index] = (byte) (Byte.MIN_VALUE - first);
    bounds[index] = (byte) (Byte.MIN_VALUE + last - first + 1);
  }

  @Override
  public int next(byte[] text, int from, int lastShift) {
    int shift = from;
    for (; shift <= lastShift - (LANES - 1); shift += LANES) {
      long agreeing = agreeing(text, shift, 0) & agreeing(text, shift, 1);
      agreeing &= agreeing(text, shift, 2) & agreeing(text, shift, 3);
      if (agreeing != 0) {
        return shift + Long.numberOfTrailingZeros(agreeing);
      }
    }
    return shift;
  }

  /** Returns bits, since a vector that crosses a call which is not inlined goes to the heap. */
  private long agreeing(byte[] text, int shift, int index) {
    ByteVector bytes = ByteVector.fromArray(SPECIES, text, shift + offsets[index]);
    return bytes
        .add(shifts[2 * index])
        .lt(bounds[2 * index])
        .or(bytes.add(shifts[2 * index + 1]).lt(bounds[2 * index + 1]))
        .toLong();
  }
}
