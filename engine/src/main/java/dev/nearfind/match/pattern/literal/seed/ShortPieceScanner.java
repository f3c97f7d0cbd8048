package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.exact.FingerprintBatch;
import dev.nearfind.text.Swar;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.List;

/**
 * Runs the scanners for fingerprints of two, three and four bytes in one pass, where each would
 * otherwise take its own. One look-up for each trigram of the text gives a byte of flags. They say
 * whether it starts with a fingerprint of two bytes, is one of three, or is the first or the second
 * trigram of one of four. The flags of eight places are then combined at once. Thread-safe.
 */
final class ShortPieceScanner implements SeedScanner {
  /** Longer pieces are found by their rarest four bytes. */
  static final int MAX_WIDTH = 4;

  /** With more fingerprints than this, too many flags are set to tell places apart. */
  static final int MAX_ENTRIES = 12_000;

  /** The working space of a scan. It belongs to one thread. */
  static final class Buffers {
    private final byte[] flags = new byte[CHUNK + 2 * Long.SIZE];
    private final int[] places = new int[CHUNK + Long.SIZE];
  }

  private static final int CHUNK = 4096;
  private static final int TABLE_BITS = 18;

  /**
   * The shift leaves 21 bits of a trigram to be hashed, and so five of its third byte. A
   * fingerprint of two bytes then needs only 32 entries to cover every byte after it.
   */
  private static final int MULTIPLIER = 0x9E3779B1 << 11;

  private static final int THIRD_BYTES = 32;

  // The flags. Fingerprints of four bytes are spread over three pairs of flags, so that the first
  // trigram of one and the second of another seldom pass together.
  private static final int TWO = 1;
  private static final int THREE = 2;
  private static final int FIRST_OF_FOUR_AT = 2;
  private static final int SECOND_OF_FOUR_AT = 5;
  private static final int PAIRS = 3;

  private final byte[] table = new byte[1 << TABLE_BITS];
  private final List<PieceScanner> scanners;

  /** Takes scanners of stride 1, each of a different width from 2 to 4. */
  ShortPieceScanner(List<PieceScanner> scanners, PackedByteStrings needles) {
    this.scanners = scanners;
    for (PieceScanner scanner : scanners) {
      for (int slot = 0; slot < scanner.slots(); slot++) {
        add((int) Swar.get(needles.bytes(), scanner.fingerprintAt(slot, needles)), scanner.width());
      }
    }
  }

  private void add(int fingerprint, int width) {
    switch (width) {
      case 2 -> {
        for (int third = 0; third < THIRD_BYTES; third++) {
          setFlag((fingerprint & 0xFFFF) | third << 16, TWO);
        }
      }
      case 3 -> setFlag(fingerprint, THREE);
      default -> {
        int pair = (int) ((fingerprint * Swar.MIXER) >>> 40) % PAIRS;
        setFlag(fingerprint, 1 << (FIRST_OF_FOUR_AT + pair));
        setFlag(fingerprint >>> 8, 1 << (SECOND_OF_FOUR_AT + pair));
      }
    }
  }

  private void setFlag(int trigram, int flag) {
    table[slot(trigram)] = (byte) (table[slot(trigram)] | flag);
  }

  private static int slot(int trigram) {
    return (trigram * MULTIPLIER) >>> (Integer.SIZE - TABLE_BITS);
  }

  @Override
  public List<String> describe() {
    return scanners.stream().map(scanner -> scanner.describe("in one pass")).toList();
  }

  @Override
  public void scan(byte[] text, int from, int to, SeedVerifier verifier) {
    Buffers buffers = verifier.shortPieceBuffers();
    for (int at = from; at < to; at += Math.min(CHUNK, to - at)) {
      int length = Math.min(CHUNK, to - at);
      // One more place is looked up, for the second trigram of the last one.
      int whole = Math.clamp(text.length - Integer.BYTES + 1 - at, 0, length + 1);
      lookUp(text, at, whole, buffers.flags);
      for (int i = whole; i <= length; i++) {
        buffers.flags[i] = table[slot((int) Swar.getPadded(text, at + i))];
      }
      int count = listFlagged(buffers.flags, length, buffers.places);
      for (int i = 0; i < scanners.size(); i++) {
        feed(scanners.get(i), text, at, buffers, count, verifier);
      }
    }
  }

  private void lookUp(byte[] text, int from, int count, byte[] flags) {
    byte[] table = this.table;
    for (int i = 0; i < count; i++) {
      flags[i] = table[slot(Swar.getInt(text, from + i)) & (table.length - 1)];
    }
  }

  /** Returns a word whose bytes have bits 0 and 1 as flagged, and bits 2 to 4 where pairs agree. */
  private static long combine(long flags, long nextFlags) {
    return flags & ((nextFlags >>> PAIRS) | (TWO | THREE) * Swar.ONES) & 0x1F * Swar.ONES;
  }

  /** Lists the offsets in a chunk at which some fingerprint may start, and returns their number. */
  private static int listFlagged(byte[] flags, int length, int[] places) {
    int count = 0;
    for (int first = 0; first < length; first += Long.SIZE) {
      long flagged = 0;
      for (int at = 0; at < Long.SIZE; at += Long.BYTES) {
        long any = combine(Swar.get(flags, first + at), Swar.get(flags, first + at + 1));
        flagged |= Swar.topBits(any + ~Swar.HIGHS) << at;
      }
      count = Swar.listBits(flagged, first, 1, places, count);
    }
    while (count > 0 && places[count - 1] >= length) {
      count--;
    }
    return count;
  }

  /** Hands a scanner those of the listed places that have the flags of its width. */
  private static void feed(
      PieceScanner scanner,
      byte[] text,
      int from,
      Buffers buffers,
      int count,
      SeedVerifier verifier) {
    int wanted = scanner.width() == 2 ? TWO : scanner.width() == 3 ? THREE : 0x1F - TWO - THREE;
    FingerprintBatch batch = verifier.batch();
    for (int first = 0; first < count; first += batch.places.length) {
      int end = Math.min(count, first + batch.places.length);
      scanner.scanPlaces(text, select(buffers, first, end, wanted, from, batch.places), verifier);
    }
  }

  private static int select(Buffers buffers, int first, int end, int wanted, int from, int[] out) {
    int size = 0;
    for (int i = first; i < end; i++) {
      int place = buffers.places[i];
      long flags = Swar.get(buffers.flags, place);
      out[size] = from + place;
      size += -((int) combine(flags, flags >>> 8) & wanted) >>> 31;
    }
    return size;
  }
}
