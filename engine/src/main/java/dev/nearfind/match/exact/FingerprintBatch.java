package dev.nearfind.match.exact;

/**
 * The next few places in a text that passed the filter of a {@link FingerprintTable}, and the range
 * of table slots for each. It is reused from one text to the next, and belongs to one thread.
 */
public final class FingerprintBatch {
  /** A batch is full at this many places, and may overshoot by one round of the filter. */
  static final int TARGET_SIZE = 192;

  private static final int CAPACITY = TARGET_SIZE + 2 * FingerprintFilter.PLACES;

  public final int[] places = new int[CAPACITY];
  public final int[] firstSlots = new int[CAPACITY];
  public final int[] endSlots = new int[CAPACITY];
  int size;

  /** The first place that has not been looked at, and the last one at which a fingerprint fits. */
  int next;

  int last;

  /** Whether skipping the bytes outside the needles' range has paid off in this text so far. */
  boolean skipsByRange;

  public int size() {
    return size;
  }
}
