package dev.nearfind.util.collect;

import dev.nearfind.text.Swar;

/**
 * An immutable multimap from long keys to ints, which does not store its keys. So a look-up may
 * also give some values of other keys, and the caller has to check them. It takes about 8 bytes for
 * an entry, and a bit filter answers most look-ups of absent keys.
 */
public final class HashBuckets {
  /** Gives all entries to a sink, and does so in the same way each time that it is asked. */
  public interface Entries {
    void giveTo(Sink sink);
  }

  public interface Sink {
    void accept(long key, int value);
  }

  /** A small filter fits the processor's cache anyway, so it may as well be sparse. */
  private static final int MIN_FILTER_BITS = 1 << 20;

  private static final int FILTER_BITS_PER_ENTRY = 8;

  private final long[] filter;
  private final int filterShift;
  private final int bucketShift;

  /** The values of bucket b are {@code values[starts[b]]} up to {@code values[starts[b + 1]]}. */
  private final int[] starts;

  private final int[] values;

  /** Builds the table in three passes over the entries, so that it needs no other memory. */
  public HashBuckets(Entries entries) {
    long[] total = {0};
    entries.giveTo((key, value) -> total[0]++);
    if (total[0] > Integer.MAX_VALUE - 64) {
      throw new IllegalArgumentException("the patterns have too many words for one query");
    }
    long filterBits =
        Math.max(Math.min(MIN_FILTER_BITS, 256 * total[0] + 64), FILTER_BITS_PER_ENTRY * total[0]);
    filterShift = Long.numberOfLeadingZeros(filterBits - 1);
    bucketShift = Long.numberOfLeadingZeros(total[0] / 2 + 1);
    filter = new long[1 << (Long.SIZE - filterShift - 6)];
    starts = new int[(1 << (Long.SIZE - bucketShift)) + 1];
    values = new int[(int) total[0]];
    entries.giveTo((key, value) -> count(key * Swar.MIXER));
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    entries.giveTo((key, value) -> values[--starts[bucketOf(key)]] = value);
  }

  private void count(long hash) {
    long bit = hash >>> filterShift;
    filter[(int) (bit >>> 6)] |= 1L << bit;
    starts[(int) (hash >>> bucketShift)]++;
  }

  private int bucketOf(long key) {
    return (int) ((key * Swar.MIXER) >>> bucketShift);
  }

  /** Returns false if the key is certainly absent. */
  public boolean mayHave(long key) {
    long bit = (key * Swar.MIXER) >>> filterShift;
    return (filter[(int) (bit >>> 6)] >>> bit & 1) != 0;
  }

  /** Adds the values of a key to a list, and perhaps a few others. */
  public void addValues(long key, IntList list) {
    if (mayHave(key)) {
      int bucket = bucketOf(key);
      for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
        list.add(values[i]);
      }
    }
  }
}
