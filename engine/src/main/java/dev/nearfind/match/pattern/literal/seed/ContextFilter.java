package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.text.Swar;

/**
 * Turns away most false hits of a piece by the text beside it, with no branch on that text.
 *
 * <p>A test holds up to eight ASCII characters of the target that stand next to the piece, and the
 * errors e that {@link PieceAncestors} allows among them. In a match, each is within e positions of
 * its expected offset, unless it was deleted or replaced. So a hit is rejected if more than e are
 * missing there. All eight are compared at once in a {@code long} (SWAR). Text that is not ASCII
 * always passes.
 */
final class ContextFilter {
  /** The tests of each entry: one for the piece's parent, and one for the node above that. */
  static final int STAGES = 2;

  /** Insertions and deletions move a character by at most this many places in a test. */
  private static final int MAX_SHIFT = 2;

  private static final long LOWS = ~Swar.HIGHS;

  // A test is two longs. The first has the characters. The second has the highest bit of each byte
  // that counts, and in its free bits these fields.
  private static final int OFFSET_BIAS = 64;
  private static final int ERRORS_AT = 8;
  private static final int NO_SHIFT_OF_ONE_AT = 16;
  private static final int NO_SHIFT_OF_TWO_AT = 17;
  private static final int FIELD = 0x7F;

  private final LiteralTargets targets;
  private final PieceTable pieces;
  private final long[] tests;

  ContextFilter(LiteralTargets targets, PieceTable pieces, int slots) {
    this.targets = targets;
    this.pieces = pieces;
    tests = new long[Math.multiplyExact(2 * STAGES, slots)];
  }

  /**
   * Makes the tests of one entry. A test that is not made lets every hit pass.
   *
   * @param key where the entry's fingerprint is, counted from the start of the piece
   * @param ancestors working space
   */
  void put(int slot, int use, int key, PieceAncestors ancestors) {
    int target = pieces.target(use);
    if (pieces.piece(use) == PieceTable.SEVERAL) {
      return;
    }
    int start = targets.strings().start(target) + pieces.before(use);
    int end = targets.strings().end(target) - pieces.after(use);
    boolean shifts = targets.errorModel().allowsGaps();
    ancestors.load(pieces.piece(use), targets.maxErrors(target) + 1);
    for (int stage = 0; stage < STAGES; stage++) {
      int test = 2 * (STAGES * slot + stage);
      if (stage < ancestors.levels() && ancestors.errors(stage) <= (shifts ? MAX_SHIFT : 4)) {
        int left = asciiBefore(start, pieces.startOf(use, ancestors.firstPiece(stage)));
        int right = asciiFrom(end, pieces.endOf(use, ancestors.lastPiece(stage)));
        int errors = ancestors.errors(stage);
        putBeside(test, start, end, left, right, start + key);
        tests[test + 1] |= limits(errors, targets.errorModel().maxShift(errors));
      } else {
        // There is no ancestor to test, so this tests the start of the piece itself.
        putCharacters(test, start, start, start + asciiFrom(start, end), start + key);
        tests[test + 1] |= limits(0, 0);
      }
    }
  }

  /** Takes the characters on one side of a piece, or on both if more of them fit in a word so. */
  private void putBeside(int test, int start, int end, int left, int right, int key) {
    int room = Long.BYTES - (end - start);
    if (Math.min(room, left + right) > Math.max(left, right)) {
      int word = start - Math.min(left, Math.max(room / 2, room - right));
      putCharacters(test, word, word, start, key);
      putCharacters(test, word, end, Math.min(end + right, word + Long.BYTES), key);
    } else if (right >= left) {
      putCharacters(test, end, end, end + right, key);
    } else {
      putCharacters(test, start - left, start - left, start, key);
    }
  }

  /** Adds a range of the targets' bytes to a test whose word starts at {@code word} among them. */
  private void putCharacters(int test, int word, int from, int to, int key) {
    int offset = word - key + OFFSET_BIAS;
    if (offset < 0 || offset > FIELD) {
      return;
    }
    tests[test + 1] |= offset;
    for (int at = from; at < to; at++) {
      tests[test] |= (long) targets.strings().bytes()[at] << (8 * (at - word));
      tests[test + 1] |= 0x80L << (8 * (at - word));
    }
  }

  private static long limits(int errors, int shift) {
    return (long) errors << ERRORS_AT
        | (shift < 1 ? 1L << NO_SHIFT_OF_ONE_AT : 0)
        | (shift < 2 ? 1L << NO_SHIFT_OF_TWO_AT : 0);
  }

  private int asciiBefore(int at, int limit) {
    int count = 0;
    while (count < Long.BYTES
        && at - count > limit
        && targets.strings().bytes()[at - count - 1] >= 0) {
      count++;
    }
    return count;
  }

  private int asciiFrom(int at, int limit) {
    int count = 0;
    while (count < Long.BYTES && at + count < limit && targets.strings().bytes()[at + count] >= 0) {
      count++;
    }
    return count;
  }

  /**
   * Keeps the hits that pass one stage, and returns their number.
   *
   * @param hits each has its place in the text in the high half, and its slot in the low half
   */
  int keepPassing(int stage, byte[] text, long[] hits, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long hit = hits[i];
      int test = 2 * (STAGES * (int) hit + stage);
      hits[kept] = hit;
      kept += passes(text, (int) (hit >>> 32), tests[test], tests[test + 1]);
    }
    return kept;
  }

  private static int passes(byte[] text, int place, long characters, long test) {
    int at = place + ((int) test & FIELD) - OFFSET_BIAS;
    if (at < MAX_SHIFT || at > text.length - MAX_SHIFT - Long.BYTES) {
      return 1;
    }
    long earlier = Swar.get(text, at - 2);
    long later = Swar.get(text, at + 2);
    // Adding 127 to an ASCII byte sets its highest bit unless it is zero.
    long differAtTwo = ((characters ^ earlier) + LOWS) & ((characters ^ later) + LOWS);
    long differAtOne =
        ((characters ^ Swar.get(text, at - 1)) + LOWS)
            & ((characters ^ Swar.get(text, at + 1)) + LOWS);
    long missing =
        ((characters ^ Swar.get(text, at)) + LOWS)
            & (differAtOne | (test << (63 - NO_SHIFT_OF_ONE_AT) >> 63))
            & (differAtTwo | (test << (63 - NO_SHIFT_OF_TWO_AT) >> 63))
            & test
            & Swar.HIGHS;
    long spare = ((test >>> ERRORS_AT) & FIELD) - Swar.sumOfBytes(missing >>> 7);
    long notAscii = (earlier | later) & Swar.HIGHS;
    return (int) ((~spare | notAscii | -notAscii) >>> 63);
  }
}
