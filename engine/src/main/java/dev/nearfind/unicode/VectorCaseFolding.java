package dev.nearfind.unicode;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Folds as many bytes at once as a vector register has. Loaded only if that module is present. */
final class VectorCaseFolding implements AsciiCaseFolding {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** What turns a capital into its small letter, if capitals are folded. */
  private final byte small;

  private VectorCaseFolding(Folding folding) {

    small = (byte) (folding.joinsCases() ? 'a' - 'A' : 0);
  }

  static AsciiCaseFolding of(Folding folding) {
    return new VectorCaseFolding(folding);
  }

  @Override
  public int copy(byte[] text, int from, int to, byte[] out, long[] marks) {
    int at = 0;
    for (; at <= to - from - LANES; at += LANES) {
      ByteVector bytes = ByteVector.fromArray(SPECIES, text, from + at);
      // Bytes are signed, so this makes the 26 capitals the least of all.
      VectorMask<Byte> capitals = bytes.add((byte) (0x80 - 'A')).lt((byte) (0x80 + 26));
      bytes.add(small, capitals).intoArray(out, at);
      long beyondAscii = bytes.lt((byte) 0).toLong();
      marks[at / Long.SIZE] |= beyondAscii << at;
    }
    return at;
  }

  @Override
  public void keep(
      byte[] text, long[] marks, int count, FoldableCharacters.Range range, long[] kept) {
    byte first = (byte) range.first();
    byte toLeast = (byte) (0x80 - range.leastSecond());
    byte beyond = (byte) (0x80 + range.mostSecond() - range.leastSecond() + 1);
    for (int at = 0; at < count * Long.SIZE; at += LANES) {
      if (marks[at >>> 6] != 0) {
        VectorMask<Byte> seconds =
            ByteVector.fromArray(SPECIES, text, at + 1).add(toLeast).lt(beyond);
        kept[at >>> 6] |=
            ByteVector.fromArray(SPECIES, text, at).eq(first).and(seconds).toLong() << at;
      }
    }
  }
}
