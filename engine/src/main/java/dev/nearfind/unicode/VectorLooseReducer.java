package dev.nearfind.unicode;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Reduces ASCII with the Vector API. It finds the letters and digits of a register at once, and
 * packs them eight bytes at a time with a table of shuffles. {@code ByteVector.compress} would do
 * that in one step, but is very slow on all but the newest processors. Loaded only if the JVM has
 * that module.
 */
final class VectorLooseReducer implements LooseReducer {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> EIGHT = ByteVector.SPECIES_64;
  private static final int LANES = SPECIES.length();

  /** The bit that makes a letter small. Digits have it already. */
  private static final byte LOWER_CASE_BIT = 0x20;

  /** For each mask of eight bits, eight bytes that start with the indexes of its set bits. */
  private static final byte[] SHUFFLES = new byte[256 * Long.BYTES];

  static {
    for (int mask = 0; mask < 256; mask++) {
      int at = mask * Long.BYTES;
      for (int bits = mask; bits != 0; bits &= bits - 1) {
        SHUFFLES[at++] = (byte) Integer.numberOfTrailingZeros(bits);
      }
    }
  }

  private final ScalarLooseReducer scalar = new ScalarLooseReducer();

  private VectorLooseReducer() {}

  static LooseReducer create() {
    return new VectorLooseReducer();
  }

  @Override
  public int reduce(byte[] text, int from, int to, byte[] out, int at) {
    int end = at;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      ByteVector bytes = ByteVector.fromArray(SPECIES, text, i);
      if (bytes.lt((byte) 0).anyTrue()) {
        break;
      }
      // Each addition maps a range onto the lowest signed bytes, so that one comparison finds it.
      VectorMask<Byte> letters =
          bytes.or(LOWER_CASE_BIT).add((byte) (0x80 - 'a')).lt((byte) (0x80 + 26));
      VectorMask<Byte> digits = bytes.add((byte) (0x80 - '0')).lt((byte) (0x80 + 10));
      long kept = letters.or(digits).toLong();
      for (int lane = 0; lane < LANES; lane += Long.BYTES) {
        int mask = (int) (kept >>> lane) & 0xFF;
        ByteVector.fromArray(EIGHT, SHUFFLES, mask * Long.BYTES)
            .selectFrom(ByteVector.fromArray(EIGHT, text, i + lane))
            .or(LOWER_CASE_BIT)
            .intoArray(out, end);
        end += Integer.bitCount(mask);
      }
    }
    return i == to ? end : scalar.reduce(text, i, to, out, end);
  }
}
