package dev.nearfind.match.exact;

import dev.nearfind.text.Swar;
import dev.nearfind.util.collect.PackedByteStrings;
import org.jspecify.annotations.Nullable;

/**
 * Rabin-Karp, tuned. With radix 256 and modulus 2^64 the hash of a window is the window itself, so
 * rolling it is one load. Three further techniques make it fast:
 *
 * <ul>
 *   <li><b>The filter</b> turns most places away with one look into a table that fits the cache.
 *   <li><b>The stride:</b> only every s-th place is hashed, and each needle is entered at s
 *       offsets, so that exactly one of them meets a hashed place.
 *   <li><b>The fallback:</b> if confirming long needles costs far more than reading the text, as it
 *       can where both are periodic, the automaton finishes the job in linear time.
 * </ul>
 *
 * <p>The shortest needle bounds the width and the stride, so give it needles of similar lengths.
 */
public final class PackedRabinKarp implements ExactMatcher {
  /** Bytes of long needles that may be compared for each byte of text, before falling back. */
  private static final int FALLBACK_RATIO = 64;

  /** An entry has one byte for the length, and this value says to look it up. */
  private static final int LONG_LENGTH = 0xFF;

  private final PackedByteStrings needles;
  private final int[] members;
  private final FingerprintLayout layout;
  private final int[] anchors;
  private final FingerprintTable table;

  /**
   * Three longs for each slot: the needle's first word, its last, and its id, offset and length.
   */
  private final long[] entries;

  private @Nullable Automaton fallback;

  /** Makes a matcher for the needles whose indexes are {@code members}. */
  public PackedRabinKarp(PackedByteStrings needles, int[] members) {
    this.needles = needles;
    this.members = members;
    layout = FingerprintLayout.choose(needles, members);
    anchors = layout.anchors(needles, members);
    int[] slots = new int[members.length * layout.stride()];
    for (int entry = 0; entry < slots.length; entry++) {
      slots[entry] = needles.start(members[entry / layout.stride()]) + offsetOf(entry);
    }
    table = new FingerprintTable(layout, needles.bytes(), slots);
    entries = new long[3 * (slots.length + 1)];
    for (int entry = 0; entry < slots.length; entry++) {
      put(entry, 3 * slots[entry]);
    }
  }

  /** Returns whether the shortest of these needles leaves fingerprints wide enough for them all. */
  public static boolean suits(PackedByteStrings needles, int[] members) {
    return FingerprintLayout.suit(needles, members);
  }

  private int offsetOf(int entry) {
    return anchors[entry / layout.stride()] + entry % layout.stride();
  }

  private void put(int entry, int at) {
    int needle = members[entry / layout.stride()];
    int length = needles.length(needle);
    int start = needles.start(needle);
    entries[at] = Swar.get(needles.bytes(), start) & Swar.firstBytes(length);
    entries[at + 1] =
        length > Long.BYTES ? Swar.get(needles.bytes(), start + length - Long.BYTES) : 0;
    entries[at + 2] =
        (long) needle << 32 | (long) offsetOf(entry) << 8 | Math.min(length, LONG_LENGTH);
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    long budget = (long) FALLBACK_RATIO * (to - from);
    FingerprintBatch batch = sink.batch();
    for (table.start(batch, from, to); table.fill(batch, text); ) {
      prefetch(batch);
      for (int i = 0; i < batch.size; i++) {
        int place = batch.places[i];
        budget -=
            confirm(text, from, to, place, 3 * batch.firstSlots[i], 3 * batch.endSlots[i], sink);
        if (budget < 0) {
          finishWithAutomaton(text, from, to, place, sink);
          return;
        }
      }
    }
  }

  /** Java has no prefetch, so this loads each first entry to add its sign, which is always 0. */
  private void prefetch(FingerprintBatch batch) {
    for (int i = 0; i < batch.size; i++) {
      batch.endSlots[i] += (int) (entries[3 * batch.firstSlots[i] + 2] >>> 63);
    }
  }

  /** Reports the needles that have an entry at a place, and returns the bytes it had to compare. */
  private long confirm(byte[] text, int from, int to, int place, int first, int end, Sink sink) {
    long compared = 0;
    for (int at = first; at < end; at += 3) {
      long entry = entries[at + 2];
      int needle = (int) (entry >>> 32);
      int length =
          (entry & LONG_LENGTH) == LONG_LENGTH ? needles.length(needle) : (int) entry & LONG_LENGTH;
      int start = place - ((int) entry >>> 8);
      if (start < from
          || length > to - start
          || (Swar.getPadded(text, start) & Swar.firstBytes(length)) != entries[at]
          || (length > Long.BYTES
              && Swar.get(text, start + length - Long.BYTES) != entries[at + 1])) {
        continue;
      }
      compared += length > FALLBACK_RATIO ? length : 0;
      if (length <= 16 || needles.occursAt(needle, text, start, to)) {
        sink.found(needle, start, start + length);
      }
    }
    return compared;
  }

  /** Reports the occurrences that the places after {@code done} would have found. */
  private void finishWithAutomaton(byte[] text, int from, int to, int done, Sink sink) {
    fallbackAutomaton()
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

  synchronized boolean hasFallenBack() {
    return fallback != null;
  }

  private synchronized Automaton fallbackAutomaton() {
    if (fallback == null) {
      PackedByteStrings own = new PackedByteStrings();
      for (int needle : members) {
        own.add(needles.bytes(), needles.start(needle), needles.end(needle));
      }
      fallback = new Automaton(own);
    }
    return fallback;
  }
}
