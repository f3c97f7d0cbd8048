package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.exact.FingerprintBatch;
import dev.nearfind.match.exact.FingerprintLayout;
import dev.nearfind.match.exact.FingerprintTable;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.List;

/**
 * Rabin-Karp for the pieces of many approximate targets. Short pieces hit every few bytes, and a
 * mispredicted branch for each hit would cost more than all else. So hits go in batches through
 * stages that do not branch on the text: the {@link FingerprintTable}, and then the {@link
 * ContextFilter}. Only those that are left are looked at one by one. Thread-safe.
 */
final class PieceScanner implements SeedScanner {
  /** The fingerprint of a long piece is taken from this many bytes at its start. */
  static final int MAX_SEARCHED_BYTES = 48;

  /** The size of the list of hits that a verifier lends. */
  static final int HITS = 1024;

  /** This many hits of a place are written whether it has them or not, which spares a branch. */
  private static final int HITS_AT_ONCE = 4;

  private final FingerprintLayout layout;
  private final int needleCount;
  private final FingerprintTable table;
  private final ContextFilter filter;

  // For each slot: the needle, its use, and where in the needle the fingerprint is.
  private final int[] slotNeedles;
  private final int[] slotUses;
  private final byte[] slotKeys;

  /** Makes a scanner for the needles whose indexes are {@code members}. */
  PieceScanner(
      LiteralTargets targets,
      PieceTable pieces,
      int[] members,
      FingerprintLayout layout,
      PieceRates rates) {
    this.layout = layout;
    needleCount = members.length;
    PackedByteStrings needles = pieces.needles();
    int[] anchors = new int[members.length];
    IntList places = new IntList();
    for (int member = 0; member < members.length; member++) {
      int needle = members[member];
      anchors[member] = rarestAnchor(rates, load(rates, needles, needle), layout);
      for (int entry = layout.stride() * pieces.countUses(needle) - 1; entry >= 0; entry--) {
        places.add(needles.start(needle) + anchors[member] + entry % layout.stride());
      }
    }
    int[] slots = places.toArray();
    table = new FingerprintTable(layout, needles.bytes(), slots);
    filter = new ContextFilter(targets, pieces, slots.length);
    slotNeedles = new int[slots.length];
    slotUses = new int[slots.length];
    slotKeys = new byte[slots.length];
    PieceAncestors ancestors = new PieceAncestors();
    int entry = 0;
    for (int needle : members) {
      for (int use = pieces.firstUse(needle); use >= 0; use = pieces.nextUse(use)) {
        for (int step = 0; step < layout.stride(); step++, entry++) {
          int slot = slots[entry];
          slotNeedles[slot] = needle;
          slotUses[slot] = use;
          slotKeys[slot] = (byte) (places.get(entry) - needles.start(needle));
          filter.put(slot, use, slotKeys[slot], ancestors);
        }
      }
    }
  }

  /** Loads the part of a needle that a fingerprint may be taken from, and returns its length. */
  static int load(PieceRates rates, PackedByteStrings needles, int needle) {
    int length = Math.min(needles.length(needle), MAX_SEARCHED_BYTES);
    rates.load(needles.bytes(), needles.start(needle), needles.start(needle) + length);
    return length;
  }

  /**
   * Returns the offset in the loaded needle at which its fingerprints are expected to hit least.
   */
  static int rarestAnchor(PieceRates rates, int length, FingerprintLayout layout) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int anchor = 0; anchor + layout.stride() - 1 + layout.width() <= length; anchor++) {
      double rate = hitRate(rates, anchor, layout);
      if (rate < least) {
        least = rate;
        best = anchor;
      }
    }
    return best;
  }

  /** Returns the hits for each byte of text of the fingerprints at an anchor. */
  static double hitRate(PieceRates rates, int anchor, FingerprintLayout layout) {
    double rate = 0;
    for (int step = 0; step < layout.stride(); step++) {
      rate += rates.rate(anchor + step, layout.width());
    }
    return rate / layout.stride();
  }

  @Override
  public void scan(byte[] text, int from, int to, SeedVerifier verifier) {
    FingerprintBatch batch = verifier.batch();
    long[] hits = verifier.hits();
    for (table.start(batch, from, to); table.fill(batch, text); ) {
      filterHits(text, hits, listHits(batch, text, hits, verifier), verifier);
    }
  }

  /** Does the same for the places that the caller has put first in the verifier's batch. */
  void scanPlaces(byte[] text, int count, SeedVerifier verifier) {
    FingerprintBatch batch = verifier.batch();
    long[] hits = verifier.hits();
    table.findSlots(batch, text, count);
    filterHits(text, hits, listHits(batch, text, hits, verifier), verifier);
  }

  @Override
  public List<String> describe() {
    return List.of(describe("stride " + layout.stride()));
  }

  String describe(String pass) {
    return "batched rabin-karp (width "
        + width()
        + ", "
        + pass
        + ") for "
        + needleCount
        + " pieces";
  }

  int width() {
    return layout.width();
  }

  int slots() {
    return slotUses.length;
  }

  /** Returns where the fingerprint of a slot is in the array of needles. */
  int fingerprintAt(int slot, PackedByteStrings needles) {
    return needles.start(slotNeedles[slot]) + slotKeys[slot];
  }

  /** Lists a hit for each slot of each place of a batch, and returns how many are in the list. */
  private int listHits(FingerprintBatch batch, byte[] text, long[] hits, SeedVerifier verifier) {
    int count = 0;
    for (int i = 0; i < batch.size(); i++) {
      long hit = (long) batch.places[i] << 32 | batch.firstSlots[i];
      int left = batch.endSlots[i] - batch.firstSlots[i];
      do {
        if (count > HITS - HITS_AT_ONCE) {
          filterHits(text, hits, count, verifier);
          count = 0;
        }
        hits[count] = hit;
        hits[count + 1] = hit + 1;
        hits[count + 2] = hit + 2;
        hits[count + 3] = hit + 3;
        // This adds the lesser of left and 4, in a form that no compiler turns into a branch.
        left -= HITS_AT_ONCE;
        count += HITS_AT_ONCE + (left & (left >> 31));
        hit += HITS_AT_ONCE;
      } while (left > 0);
    }
    return count;
  }

  private void filterHits(byte[] text, long[] hits, int count, SeedVerifier verifier) {
    if (count == 0) {
      return;
    }
    verifier.countBatch(count, slotUses[(int) hits[count / 2]]);
    int left = count;
    for (int stage = 0; stage < ContextFilter.STAGES; stage++) {
      left = filter.keepPassing(stage, text, hits, left);
    }
    for (int i = 0; i < left; i++) {
      int slot = (int) hits[i];
      verifier.confirm(slotNeedles[slot], slotUses[slot], (int) (hits[i] >>> 32) - slotKeys[slot]);
    }
  }
}
