package dev.nearfind.match.exact;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.text.Swar;
import org.jspecify.annotations.Nullable;

/**
 * A hash table of the fingerprints of some needles, behind a filter. It lists the places in a text
 * whose fingerprint may be in the table, a batch at a time, and leaves confirming them to its user.
 * Thread-safe.
 *
 * <p>Each entry has a <em>slot</em>, and the entries of one bucket have consecutive slots. The user
 * keeps what it knows of an entry in its own array, by slot.
 */
public final class FingerprintTable {
  /** The range filter is given up for a text in which it passes more than one place in so many. */
  private static final int MIN_BYTES_PER_PLACE = 3;

  private final FingerprintLayout layout;
  private final FingerprintFilter filter;
  private final @Nullable ByteRangeFilter range;
  private final int bucketBits;

  /** The slots of bucket b are those from {@code buckets[b]} up to {@code buckets[b + 1]}. */
  private final int[] buckets;

  /**
   * Makes a table with one entry for each of some places in the array of needles.
   *
   * @param entries holds the place of each entry, which is replaced by its slot
   */
  public FingerprintTable(FingerprintLayout layout, byte[] needles, int[] entries) {
    this.layout = layout;
    filter = FingerprintFilter.of(layout, entries.length);
    range =
        filter instanceof FingerprintFilter.Bloom
            ? ByteRangeFilter.of(layout, needles, entries)
            : null;
    int countBits = 32 - Integer.numberOfLeadingZeros(entries.length);
    bucketBits = countBits + (countBits < 14 ? 2 : countBits < 16 ? 1 : 0);
    buckets = new int[(1 << bucketBits) + 1];
    for (int entry = 0; entry < entries.length; entry++) {
      filter.add(needles, entries[entry]);
      entries[entry] = bucket(needles, entries[entry]);
      buckets[entries[entry]]++;
    }
    for (int bucket = 1; bucket < buckets.length; bucket++) {
      buckets[bucket] += buckets[bucket - 1];
    }
    for (int entry = 0; entry < entries.length; entry++) {
      entries[entry] = --buckets[entries[entry]];
    }
  }

  /** Returns roughly what filtering one place costs, in nanoseconds, for a number of entries. */
  public static double nanosPerPlace(FingerprintLayout layout, long entries) {
    return Costs.Seeds.fingerprintPlace(
        entries, entries <= FingerprintFilter.Bytes.MAX_COUNT, layout.width() > Long.BYTES);
  }

  private int bucket(byte[] bytes, int at) {
    return (int) (layout.hash(bytes, at) >>> (Long.SIZE - bucketBits));
  }

  /** Sets a batch to the start of a range of text. */
  public void start(FingerprintBatch batch, int from, int to) {
    batch.next = from;
    batch.last = to - layout.width();
    batch.skipsByRange = true;
  }

  /** Fills a batch with the next places, and returns false if the text had none left. */
  public boolean fill(FingerprintBatch batch, byte[] text) {
    if (batch.next > batch.last) {
      return false;
    }
    batch.size = 0;
    int reach = FingerprintFilter.PLACES * layout.stride() + 2 * Long.BYTES;
    int lastRound = Math.min(batch.last, text.length - reach);
    if (batch.next > lastRound) {
      siftLastPlaces(batch, text);
    } else if (range != null && batch.skipsByRange) {
      siftByRange(batch, text, lastRound, range);
    } else {
      sift(batch, text, lastRound);
    }
    while (batch.size > 0 && batch.places[batch.size - 1] > batch.last) {
      batch.size--;
    }
    findSlots(batch, text, batch.size);
    return true;
  }

  /** Finds the slots of the first places of a batch, which another filter may have listed. */
  public void findSlots(FingerprintBatch batch, byte[] text, int size) {
    batch.size = size;
    // With no branch between the look-ups, their cache misses overlap.
    for (int i = 0; i < batch.size; i++) {
      int bucket = bucket(text, batch.places[i]);
      batch.firstSlots[i] = buckets[bucket];
      batch.endSlots[i] = buckets[bucket + 1];
    }
  }

  private void sift(FingerprintBatch batch, byte[] text, int lastRound) {
    int stride = layout.stride();
    int at = batch.next;
    int size = 0;
    for (;
        at <= lastRound && size < FingerprintBatch.TARGET_SIZE;
        at += FingerprintFilter.PLACES * stride) {
      // Few places pass here, so a plain loop beats writing several at a time.
      for (long bits = Long.reverse(filter.sift(text, at)); bits != 0; bits &= bits - 1) {
        batch.places[size++] = at + Long.numberOfTrailingZeros(bits) * stride;
      }
    }
    batch.next = at;
    batch.size = size;
  }

  private void siftByRange(
      FingerprintBatch batch, byte[] text, int lastRound, ByteRangeFilter range) {
    int at = batch.next;
    int size = 0;
    for (; at <= lastRound && size < FingerprintBatch.TARGET_SIZE; at += ByteRangeFilter.STEP) {
      size = Swar.listBits(range.sift(text, at), at, 1, batch.places, size);
    }
    batch.skipsByRange = size * layout.stride() * MIN_BYTES_PER_PLACE <= at - batch.next;
    batch.next = at;
    batch.size = keepPassing(text, batch.places, size);
  }

  /**
   * Near the end of the array a round of the filter would read too far, so places go one by one.
   */
  private void siftLastPlaces(FingerprintBatch batch, byte[] text) {
    int size = 0;
    for (; batch.next <= batch.last; batch.next += layout.stride()) {
      batch.places[size++] = batch.next;
    }
    batch.size = keepPassing(text, batch.places, size);
  }

  private int keepPassing(byte[] text, int[] places, int size) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int place = places[i];
      places[kept] = place;
      kept += filter.passes(layout.hash(text, place));
    }
    return kept;
  }
}
