package dev.nearfind.exact;

import dev.nearfind.text.Words;

/**
 * Turns away most of the places in a text whose fingerprint is no needle's, with one load from a
 * table that fits the cache. Whether a place passes cannot be predicted, so nothing branches on it.
 */
sealed interface PlaceFilter {
  /** So many places are sifted at once. */
  int PLACES = Long.SIZE;

  static PlaceFilter of(Fingerprints prints, int count) {
    return count <= Bytes.MAX_COUNT && prints.width() <= Long.BYTES
        ? new Bytes(prints, count)
        : new Bloom(prints, count);
  }

  void add(long hash);

  /**
   * Returns a bit for each of 64 places, a stride apart, with the first place in the highest bit.
   * The array must go on for two words after the last of them.
   */
  long sift(byte[] text, int first);

  /** A byte for each hash: the fewest instructions, for as long as such a table stays small. */
  final class Bytes implements PlaceFilter {
    static final int MAX_COUNT = 1 << 12;

    private final int stride;
    private final long factor;
    private final int shift;
    private final byte[] table;

    Bytes(Fingerprints prints, int count) {
      stride = prints.stride();
      factor = prints.firstFactor();
      int bits = Math.clamp(32 - Integer.numberOfLeadingZeros(count) + 8, 13, 18);
      shift = Long.SIZE - bits;
      table = new byte[1 << bits];
    }

    @Override
    public void add(long hash) {
      table[(int) (hash >>> shift)] = 1;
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
        long hash = Words.get(text, first + i * step) * factor;
        passed += passed + table[(int) (hash >>> shift) & (table.length - 1)];
      }
      return passed;
    }
  }

  /** A Bloom filter that sets two bits of one word for each hash. */
  final class Bloom implements PlaceFilter {
    private final int stride;
    private final long firstFactor;
    private final long secondFactor;
    private final int shift;
    private final long[] words;

    Bloom(Fingerprints prints, int count) {
      stride = prints.stride();
      firstFactor = prints.firstFactor();
      secondFactor = prints.secondFactor();
      int countBits = 32 - Integer.numberOfLeadingZeros(count);
      // A word for each hash up to 512 KB; beyond that, no fewer than eight bits for each.
      int bits = Math.max(Math.clamp(countBits, 8, 16), countBits - 3);
      shift = Long.SIZE - bits;
      words = new long[1 << bits];
    }

    @Override
    public void add(long hash) {
      words[(int) (hash >>> shift)] |=
          (1L << (hash >>> (shift - 6))) | (1L << (hash >>> (shift - 12)));
    }

    @Override
    public long sift(byte[] text, int first) {
      long passed = 0;
      for (int i = 0, at = first; i < PLACES; i++, at += stride) {
        long hash = Words.get(text, at) * firstFactor;
        if (secondFactor != 0) {
          hash += Words.get(text, at + Long.BYTES) * secondFactor;
        }
        long word = words[(int) (hash >>> shift) & (words.length - 1)];
        passed +=
            passed + ((word >>> (hash >>> (shift - 6))) & (word >>> (hash >>> (shift - 12))) & 1);
      }
      return passed;
    }
  }
}
