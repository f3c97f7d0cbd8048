package dev.nearfind.exact;

import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.text.Swar;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rabin-Karp, tuned. With radix 256 and modulus 2^64 the hash of a window is the window itself, so
 * rolling it is one load. Three tricks follow:
 *
 * <ul>
 *   <li><b>The filter</b> turns most places away with one look into a table that fits the cache.
 *   <li><b>The stride:</b> only every s-th place is hashed, and each needle is entered at s
 *       offsets, so that exactly one of them meets a hashed place.
 *   <li><b>The escape:</b> if confirming long needles costs far more than reading the text, as it
 *       can where both are periodic, the automaton finishes the job in linear time.
 * </ul>
 *
 * <p>The shortest needle bounds the width and the stride, so give it needles of similar lengths.
 */
public final class PackedRabinKarp implements ExactMatcher {
  /** Bytes of long needles that may be compared for each byte of text, before the escape. */
  private static final int ESCAPE_RATIO = 64;

  /** An entry has one byte for the length, and this value says to look it up. */
  private static final int LONG = 0xFF;

  private final PackedByteStrings needles;
  private final int[] members;
  private final FingerprintLayout layout;
  private final int[] anchors;
  private final FingerprintFilter filter;
  private final int bucketBits;

  /** The entries of bucket b are those from {@code buckets[b]} to {@code buckets[b + 1]}. */
  private final int[] buckets;

  /** Three longs an entry: the needle's first word, its last, and its id, offset and length. */
  private final long[] entries;

  private @Nullable Automaton escape;

  /** Makes a matcher for the needles whose indexes are {@code members}. */
  public PackedRabinKarp(PackedByteStrings needles, int[] members) {
    this.needles = needles;
    this.members = members;
    layout = FingerprintLayout.choose(needles, members);
    anchors = layout.anchors(needles, members);
    int count = members.length * layout.stride();
    int countBits = 32 - Integer.numberOfLeadingZeros(count);
    filter = FingerprintFilter.of(layout, count);
    bucketBits = countBits + (countBits < 16 ? 1 : 0);
    buckets = new int[(1 << bucketBits) + 1];
    entries = new long[3 * (count + 1)];
    for (int entry = 0; entry < count; entry++) {
      filter.add(needles.bytes(), placeOf(entry));
      buckets[bucket(needles.bytes(), placeOf(entry))]++;
    }
    for (int bucket = 1; bucket < buckets.length; bucket++) {
      buckets[bucket] += buckets[bucket - 1];
    }
    for (int entry = 0; entry < count; entry++) {
      put(entry, 3 * --buckets[bucket(needles.bytes(), placeOf(entry))]);
    }
  }

  /** Returns whether the shortest of these needles leaves fingerprints wide enough for them all. */
  public static boolean suits(PackedByteStrings needles, int[] members) {
    return FingerprintLayout.suit(needles, members);
  }

  private int offsetOf(int entry) {
    return anchors[entry / layout.stride()] + entry % layout.stride();
  }

  private int placeOf(int entry) {
    return needles.start(members[entry / layout.stride()]) + offsetOf(entry);
  }

  private int bucket(byte[] bytes, int at) {
    return (int) (layout.hash(bytes, at) >>> (Long.SIZE - bucketBits));
  }

  private void put(int entry, int at) {
    int needle = members[entry / layout.stride()];
    int length = needles.length(needle);
    int start = needles.start(needle);
    entries[at] = Swar.get(needles.bytes(), start) & Swar.firstBytes(length);
    entries[at + 1] =
        length > Long.BYTES ? Swar.get(needles.bytes(), start + length - Long.BYTES) : 0;
    entries[at + 2] = (long) needle << 32 | (long) offsetOf(entry) << 8 | Math.min(length, LONG);
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    int last = to - layout.width();
    long budget = (long) ESCAPE_RATIO * (to - from);
    int[] places = new int[2 * FingerprintFilter.PLACES];
    int[] firsts = new int[places.length];
    int[] ends = new int[places.length];
    for (int at = from; at <= last; ) {
      int count = 0;
      for (;
          at <= last && count < FingerprintFilter.PLACES;
          at += FingerprintFilter.PLACES * layout.stride()) {
        count = sift(text, at, last, places, count);
      }
      lookUp(text, places, count, firsts, ends);
      for (int i = 0; i < count; i++) {
        budget -= confirm(text, from, to, places[i], firsts[i], ends[i], sink);
        if (budget < 0) {
          escape(text, from, to, places[i], sink);
          return;
        }
      }
    }
  }

  /** Adds those of the next places that pass the filter to a list, and returns its new length. */
  private int sift(byte[] text, int at, int last, int[] places, int known) {
    int stride = layout.stride();
    int reach = FingerprintFilter.PLACES * stride + 2 * Long.BYTES;
    // At the end of the array, whole words can be loaded only from a padded copy.
    long passed =
        at <= text.length - reach
            ? filter.sift(text, at)
            : filter.sift(Arrays.copyOfRange(text, at, at + reach), 0);
    int count = known;
    for (passed = Long.reverse(passed); passed != 0; passed &= passed - 1) {
      places[count] = at + Long.numberOfTrailingZeros(passed) * stride;
      count += places[count] <= last ? 1 : 0;
    }
    return count;
  }

  /**
   * Finds the entries of each place. With no branch in between, the misses of the cache overlap.
   */
  private void lookUp(byte[] text, int[] places, int count, int[] firsts, int[] ends) {
    for (int i = 0; i < count; i++) {
      int bucket = bucket(text, places[i]);
      firsts[i] = 3 * buckets[bucket];
      // Java has no prefetch, so this loads the first entry for its sign, which is always 0.
      ends[i] = 3 * buckets[bucket + 1] + (int) (entries[firsts[i] + 2] >>> 63);
    }
  }

  /** Reports the needles that have an entry at a place, and returns the bytes it had to compare. */
  private long confirm(byte[] text, int from, int to, int place, int first, int end, Sink sink) {
    long compared = 0;
    for (int at = first; at < end; at += 3) {
      long entry = entries[at + 2];
      int needle = (int) (entry >>> 32);
      int length = (entry & LONG) == LONG ? needles.length(needle) : (int) entry & LONG;
      int start = place - ((int) entry >>> 8);
      if (start < from
          || length > to - start
          || (Swar.getPadded(text, start) & Swar.firstBytes(length)) != entries[at]
          || (length > Long.BYTES
              && Swar.get(text, start + length - Long.BYTES) != entries[at + 1])) {
        continue;
      }
      compared += length > ESCAPE_RATIO ? length : 0;
      if (length <= 16 || needles.standsAt(needle, text, start, to)) {
        sink.found(needle, start);
      }
    }
    return compared;
  }

  /** Reports the occurrences that the places after {@code done} would have found. */
  private void escape(byte[] text, int from, int to, int done, Sink sink) {
    escapeAutomaton()
        .find(
            text,
            from,
            to,
            (member, start) -> {
              if (start + anchors[member] > done) {
                sink.found(members[member], start);
              }
            });
  }

  synchronized boolean hasEscaped() {
    return escape != null;
  }

  private synchronized Automaton escapeAutomaton() {
    if (escape == null) {
      PackedByteStrings own = new PackedByteStrings();
      for (int needle : members) {
        own.add(needles.bytes(), needles.start(needle), needles.end(needle));
      }
      escape = new Automaton(own);
    }
    return escape;
  }
}
