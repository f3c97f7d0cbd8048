package dev.nearfind.text.unicode;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Folds ASCII with the Vector API, a register at a time. Loaded only if the JVM has that module.
 */
final class VectorCaseFolding implements AsciiCaseFolding {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** The distance from a capital to its small letter if case is ignored, and otherwise 0. */
  private final byte lowerCaseOffset;

  private VectorCaseFolding(Folding folding) {

    lowerCaseOffset = (byte) (folding.ignoresCase() ? 'a' - 'A' : 0);
  }

  static AsciiCaseFolding of(Folding folding) {
    return new VectorCaseFolding(folding);
  }

  @Override
  public int copyFolded(byte[] text, int from, int to, byte[] out, long[] nonAscii) {
    int at = 0;
    for (; at <= to - from - LANES; at += LANES) {
      ByteVector bytes = ByteVector.fromArray(SPECIES, text, from + at);
      // The addition maps A to Z onto the 26 lowest signed bytes, so that one comparison finds
      // them.
      VectorMask<Byte> capitals = bytes.add((byte) (0x80 - 'A')).lt((byte) (0x80 + 26));
      bytes.add(lowerCaseOffset, capitals).intoArray(out, at);
      long beyondAscii = bytes.lt((byte) 0).toLong();
      nonAscii[at / Long.SIZE] |= beyondAscii << at;
    }
    return at;
  }

  @Override
  public void markRange(
      byte[] text, long[] nonAscii, int count, FoldableCharacters.Range range, long[] candidates) {
    byte first = (byte) range.first();
    byte shiftToMinValue = (byte) (0x80 - range.minSecond());
    byte shiftedLimit = (byte) (0x80 + range.maxSecond() - range.minSecond() + 1);
    for (int at = 0; at < count * Long.SIZE; at += LANES) {
      if (nonAscii[at >>> 6] != 0) {
        VectorMask<Byte> secondInRange =
            ByteVector.fromArray(SPECIES, text, at + 1).add(shiftToMinValue).lt(shiftedLimit);
        candidates[at >>> 6] |=
            ByteVector.fromArray(SPECIES, text, at).eq(first).and(secondInRange).toLong() << at;
      }
    }
  }
}
