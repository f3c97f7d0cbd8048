package dev.nearfind.match.cost;

/**
 * How often each run of one to four bytes occurs in a sample of the text. It steers which pieces
 * are sought, and so the speed of a search, but never its results. Immutable.
 */
public final class TextStatistics {
  /** The longest run that is counted. */
  public static final int ORDER = 4;

  /** Knows nothing of the text, which leaves the guess of {@link ByteRarity}. */
  public static final TextStatistics NONE = new TextStatistics(new byte[0], 0);

  private static final int MIXER = 0x9E3779B1;

  private final int bytes;
  private final int shift;
  private final int[] singles = new int[256];

  /**
   * The counts of longer runs, by a hash. Runs that share a slot look more common than they are.
   */
  private final int[] runs;

  /** Counts the first {@code length} bytes of a sample, folded as the query folds its text. */
  public TextStatistics(byte[] sample, int length) {
    bytes = length;
    int bits = Math.clamp(33 - Integer.numberOfLeadingZeros(length), 4, 19);
    shift = Integer.SIZE - bits;
    runs = new int[1 << bits];
    for (int at = 0, recent = 0; at < length; at++) {
      recent = add(recent, sample[at]);
    }
  }

  private int add(int before, byte b) {
    int recent = before << 8 | (b & 0xFF);
    singles[b & 0xFF]++;
    runs[slot(recent, 2)]++;
    runs[slot(recent, 3)]++;
    runs[slot(recent, 4)]++;
    return recent;
  }

  private int slot(int recent, int length) {
    return ((recent & (-1 >>> (8 * (ORDER - length)))) * MIXER) >>> shift;
  }

  /** Returns the size of the sample. */
  public int bytes() {
    return bytes;
  }

  /**
   * Returns the count of the run in the lowest {@code length} bytes of an int, last byte lowest.
   */
  public int count(int recent, int length) {
    return length == 1 ? singles[recent & 0xFF] : runs[slot(recent, length)];
  }
}
