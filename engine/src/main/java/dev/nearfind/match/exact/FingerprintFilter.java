package dev.nearfind.match.exact;

import dev.nearfind.text.Swar;

/**
 * Turns away most of the places in a text whose fingerprint is no needle's, with one load from a
 * table that fits the cache. Whether a place passes cannot be predicted, so nothing branches on it.
 */
sealed interface FingerprintFilter {
  /** The number of places that one call of {@link #sift} tests. */
  int PLACES = Long.SIZE;

  static FingerprintFilter of(FingerprintLayout layout, int count) {
    return count <= Bytes.MAX_COUNT && layout.width() <= Long.BYTES
        ? new Bytes(layout, count)
        : new Bloom(layout, count);
  }

  /** Lets the fingerprint at a place in a needle pass. */
  void add(byte[] needles, int at);

  /**
   * Returns a bit for each of 64 places, a stride apart, with the first place in the highest bit.
   * The array must go on for two words after the last of them.
   */
  long sift(byte[] text, int first);

  /** Returns 1 if a fingerprint with this {@link FingerprintLayout#hash} passes, and else 0. */
  int passes(long hash);

  /** A byte for each hash: the fewest instructions, for as long as such a table stays small. */
  final class Bytes implements FingerprintFilter {
    static final int MAX_COUNT = 1 << 12;

    private final int stride;
    private final long factor;
    private final int shift;
    private final byte[] table;

    Bytes(FingerprintLayout layout, int count) {
      stride = layout.stride();
      factor = layout.firstFactor();
      int bits = Math.clamp(32 - Integer.numberOfLeadingZeros(count) + 8, 13, 18);
      shift = Long.SIZE - bits;
      table = new byte[1 << bits];
    }

    @Override
    public void add(byte[] needles, int at) {
      table[(int) ((Swar.get(needles, at) * factor) >>> shift)] = 1;
    }

    @Override
    public int passes(long hash) {
      return table[(int) (hash >>> shift)];
    }

    @Override
    public long sift(byte[] text, int first) {
      // With a constant stride the compiler unrolls the loop and drops its bounds checks.
      return switch (stride) {
        case 1 -> sift(text, first, 1);
        case 2 -> sift(text, first, 2);
        case 3 -> sift(text, first, 3);
        case 4 -> sift(text, first, 4);
        default -> sift(text, first, stride);
      };
    }

    private long sift(byte[] text, int first, int step) {
      long passed = 0;
      for (int i = 0; i < PLACES; i++) {
        long hash = Swar.get(text, first + i * step) * factor;
        passed += passed + table[(int) (hash >>> shift) & (table.length - 1)];
      }
      return passed;
    }
  }

  /** A Bloom filter that sets two bits of one word for each hash. */
  final class Bloom implements FingerprintFilter {
    private final int stride;
    private final long firstFactor;
    private final long secondFactor;
    private final int shift;
    private final long[] words;

    Bloom(FingerprintLayout layout, int count) {
      stride = layout.stride();
      firstFactor = layout.firstFactor();
      secondFactor = layout.secondFactor();
      int countBits = 32 - Integer.numberOfLeadingZeros(count);
      // A word for each hash up to 512 KB; beyond that, no fewer than eight bits for each.
      int bits = Math.max(Math.clamp(countBits, 8, 16), countBits - 3);
      shift = Long.SIZE - bits;
      words = new long[1 << bits];
    }

    @Override
    public void add(byte[] needles, int at) {
      long hash = hash(needles, at);
      words[(int) (hash >>> shift)] |=
          (1L << (hash >>> (shift - 6))) | (1L << (hash >>> (shift - 12)));
    }

    @Override
    public int passes(long hash) {
      long word = words[(int) (hash >>> shift) & (words.length - 1)];
      return (int) ((word >>> (hash >>> (shift - 6))) & (word >>> (hash >>> (shift - 12))) & 1);
    }

    @Override
    public long sift(byte[] text, int first) {
      long passed = 0;
      for (int i = 0, at = first; i < PLACES; i++, at += stride) {
        passed += passed + passes(hash(text, at));
      }
      return passed;
    }

    private long hash(byte[] bytes, int at) {
      long first = Swar.get(bytes, at) * firstFactor;
      return secondFactor == 0 ? first : first + Swar.get(bytes, at + Long.BYTES) * secondFactor;
    }
  }
}
