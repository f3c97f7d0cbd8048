package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.text.Utf8;

/**
 * The k+1 split. An error spoils at most one piece of a pattern, so by the pigeonhole principle one
 * of k+1 pieces occurs unchanged in every match. A swap could spoil two pieces that touch, so with
 * swaps a character is left out between them.
 *
 * <p>The cut is the one with the fewest expected hits. Dynamic programming finds k+1 rare
 * <em>cores</em> that do not overlap, and each piece is a core with its share of what lies between.
 * It belongs to one thread.
 */
final class PigeonholeSplit {
  private static final int MAX_CORE_BYTES = 12;

  /** A long target is cut in sections, since the work grows with pieces times bytes. */
  private static final int MAX_SECTION_PIECES = 32;

  private static final int MAX_SECTION_BYTES = 768;

  /**
   * Added to the rate of a core, by its length. A very short piece may force a further pass over
   * the text, so it is taken only where it saves many hits.
   */
  private static final double[] SHORTNESS_PENALTY = {0, 1e-3, 2e-4, 2e-5, 4e-6, 1e-6};

  private final LiteralTargets targets;
  private final byte[] bytes;
  private final int gap;
  private final PieceRates rates;

  /**
   * For p pieces within the first j bytes of a section: the least rate, and the last core's size.
   */
  private double[] leastRate = new double[0];

  private byte[] coreBytes = new byte[0];

  private int[] bounds = new int[0];
  private double hitRate;

  PigeonholeSplit(LiteralTargets targets, TextStatistics statistics) {
    this.targets = targets;
    bytes = targets.strings().bytes();
    gap = targets.errorModel().spacing();
    rates = new PieceRates(statistics);
  }

  /** Cuts a target, and returns false if it is too short to have k+1 pieces. */
  boolean cut(int target) {
    int pieces = targets.maxErrors(target) + 1;
    long room = (long) targets.characters(target) + gap;
    if (room < pieces * (1L + gap)) {
      return false;
    }
    int at = targets.strings().start(target);
    int end = targets.strings().end(target);
    bounds = bounds.length < 2 * pieces ? new int[2 * pieces] : bounds;
    hitRate = 0;
    int perSection =
        Math.clamp((long) MAX_SECTION_BYTES * pieces / (end - at), 1, MAX_SECTION_PIECES);
    for (int first = 0; first < pieces; first += perSection) {
      int last = Math.min(pieces, first + perSection);
      int characters = (int) (room * last / pieces - room * first / pieces) - gap;
      int to = skip(at, characters, end);
      findCores(at, Utf8.floor(bytes, Math.min(to, at + 2 * MAX_SECTION_BYTES), at), first, last);
      at = skip(to, gap, end);
    }
    growCores(targets.strings().start(target), end, pieces);
    return true;
  }

  private int skip(int from, int characters, int limit) {
    int at = from;
    for (int i = 0; i < characters && at < limit; i++) {
      at = Utf8.next(bytes, at, limit);
    }
    return at;
  }

  /**
   * Finds the cores of the pieces from {@code first} up to {@code last} within a range of bytes.
   */
  private void findCores(int from, int to, int first, int last) {
    int row = to - from + 1;
    int pieces = last - first;
    if (leastRate.length < pieces * row) {
      leastRate = new double[pieces * row];
      coreBytes = new byte[pieces * row];
    }
    rates.load(bytes, from, to);
    for (int piece = 0; piece < pieces; piece++) {
      leastRate[piece * row] = Double.POSITIVE_INFINITY;
      for (int end = 1; end < row; end++) {
        chooseCore(from, row, piece, end);
      }
    }
    for (int piece = pieces - 1, end = row - 1; piece >= 0; piece--) {
      while (coreBytes[piece * row + end] == 0) {
        end--;
      }
      int start = end - coreBytes[piece * row + end];
      bounds[2 * (first + piece)] = from + start;
      bounds[2 * (first + piece) + 1] = from + end;
      hitRate += rates.rate(start, end - start);
      end = beforeGap(from, start);
    }
  }

  /** Fills one cell of the table: the piece's core ends here, or it ended earlier. */
  private void chooseCore(int from, int row, int piece, int end) {
    double least = leastRate[piece * row + end - 1];
    int chosen = 0;
    boolean endsCharacter = !Utf8.continues(bytes[from + end]);
    for (int length = Math.min(end, MAX_CORE_BYTES); endsCharacter && length > 0; length--) {
      int start = end - length;
      double rate =
          (piece == 0 ? 0 : leastRate[(piece - 1) * row + beforeGap(from, start)])
              + rates.rate(start, length)
              + (length < SHORTNESS_PENALTY.length ? SHORTNESS_PENALTY[length] : 0);
      if (rate < least && !Utf8.continues(bytes[from + start])) {
        least = rate;
        chosen = length;
      }
    }
    leastRate[piece * row + end] = least;
    coreBytes[piece * row + end] = (byte) chosen;
  }

  /** Returns where the previous core has to end, given where one starts in a section. */
  private int beforeGap(int from, int start) {
    return gap == 0 || start == 0 ? start : Utf8.previous(bytes, from + start, from) - from;
  }

  /** Shares out the characters between the cores, since a longer piece is never more common. */
  private void growCores(int from, int to, int pieces) {
    bounds[0] = from;
    bounds[2 * pieces - 1] = to;
    for (int end = 1; end + 1 < 2 * pieces; end += 2) {
      int latestEnd = from + beforeGap(from, bounds[end + 1] - from);
      bounds[end] = Utf8.floor(bytes, (bounds[end] + latestEnd) >>> 1, bounds[end]);
      bounds[end + 1] = skip(bounds[end], gap, to);
    }
  }

  /** Returns where a piece of the last cut starts, in the array of all targets. */
  int start(int piece) {
    return bounds[2 * piece];
  }

  int end(int piece) {
    return bounds[2 * piece + 1];
  }

  /** Returns how many hits of the last cut's pieces to expect for each byte of text. */
  double hitRate() {
    return hitRate;
  }
}
