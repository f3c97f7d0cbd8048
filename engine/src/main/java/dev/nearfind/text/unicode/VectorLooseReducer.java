package dev.nearfind.text.unicode;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * Reduces text with the Vector API. It finds the letters and digits of a register at once, and
 * packs those of ASCII eight bytes at a time with a table of shuffles. {@code ByteVector.compress}
 * would do that in one step, but is very slow on all but the newest processors. Loaded only if the
 * JVM has that module.
 */
final class VectorLooseReducer implements LooseReducer {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Byte> EIGHT = ByteVector.SPECIES_64;
  private static final int LANES = SPECIES.length();

  /** The bit that makes a letter small. Digits have it already. */
  private static final byte LOWER_CASE_BIT = 0x20;

  /** For each mask of eight bits, eight bytes that start with the indexes of its set bits. */
  private static final byte[] SHUFFLES = new byte[256 * Long.BYTES];

  /**
   * How to decode a character by its first byte. Every character is decoded as if it had three
   * bytes. The entry holds the first byte's part of that from bit 12 on, and in its low bits the
   * shift that drops the bytes which a shorter character does not have. A character of four bytes
   * comes out as some value above U+FFFF.
   */
  private static final int[] LEADS = new int[256];

  static {
    for (int b = 0; b < LEADS.length; b++) {
      LEADS[b] = b < 0x80 ? b << 12 | 12 : b < 0xE0 ? (b & 0x1F) << 12 | 6 : (b & 0x1F) << 12;
    }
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
    // The loop for mixed text reads four bytes wherever a character starts.
    for (int last = Math.min(to, text.length - Integer.BYTES) - LANES; i <= last; i += LANES) {
      ByteVector bytes = ByteVector.fromArray(SPECIES, text, i);
      // Each addition maps a range onto the lowest signed bytes, so that one comparison finds it.
      VectorMask<Byte> letters =
          bytes.or(LOWER_CASE_BIT).add((byte) (0x80 - 'a')).lt((byte) (0x80 + 26));
      VectorMask<Byte> digits = bytes.add((byte) (0x80 - '0')).lt((byte) (0x80 + 10));
      long kept = letters.or(digits).toLong();
      long leadBytes = bytes.add((byte) (0x80 - 0xC0)).lt((byte) (0x80 + 0x40)).toLong();
      end =
          leadBytes == 0
              ? packAscii(text, i, kept, out, end)
              : reduceMixed(text, i, kept | leadBytes, out, end);
    }
    i = Utf8.ceiling(text, i, to);
    return i == to ? end : scalar.reduce(text, i, to, out, end);
  }

  private static int packAscii(byte[] text, int from, long kept, byte[] out, int at) {
    int end = at;
    for (int lane = 0; lane < LANES; lane += Long.BYTES) {
      int mask = (int) (kept >>> lane) & 0xFF;
      ByteVector.fromArray(EIGHT, SHUFFLES, mask * Long.BYTES)
          .selectFrom(ByteVector.fromArray(EIGHT, text, from + lane))
          .or(LOWER_CASE_BIT)
          .intoArray(out, end);
      end += Integer.bitCount(mask);
    }
    return end;
  }

  /** Reduces the characters that start at the set bits, with no branch on their lengths. */
  private static int reduceMixed(byte[] text, int from, long starts, byte[] out, int at) {
    int[] table = LooseTable.PACKED;
    int end = at;
    for (long rest = starts; rest != 0; rest &= rest - 1) {
      int i = from + Long.numberOfTrailingZeros(rest);
      int bytes = Swar.getInt(text, i);
      int lead = LEADS[bytes & 0xFF];
      int tail = (bytes >>> 2 & 0xFC0) | (bytes >>> 16 & 0x3F);
      int c = ((lead & ~0xFFF) | tail) >>> lead;
      int packed = c < table.length ? table[c] : LooseTable.TOO_LONG;
      if (packed == LooseTable.TOO_LONG) {
        end = LooseTable.put(Utf8.character(text, i, Utf8.next(text, i, text.length)), out, end);
      } else {
        Swar.setInt(out, end, packed);
        end += packed >>> 24;
      }
    }
    return end;
  }
}
