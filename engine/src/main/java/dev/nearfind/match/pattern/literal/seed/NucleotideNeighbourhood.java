package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.exact.ByteRarity;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.text.unicode.Nucleotides;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.function.IntConsumer;

/**
 * Lists the seeds of a nucleotide target: every string of q bases that a piece of it can become.
 *
 * <p>With four letters, the k+1 pieces of a short target are too common. But the pigeonhole
 * principle also holds for fewer pieces that are allowed errors: if each piece counts one more than
 * its errors, and they add up to k+1, then one keeps within its errors. So 20 bases with 3 errors
 * become two pieces of 10 with one error each. A degenerate base costs no error, and only those
 * within a piece are expanded. Reusable: call {@link #load} for each target. Not thread-safe.
 */
final class NucleotideNeighbourhood {
  /** With more errors in a piece, its seeds would be most of all strings. */
  private static final int MAX_PIECE_ERRORS = 3;

  private static final int ANY_BASE = 0b1111;

  private final LiteralTargets targets;
  private final int length;
  private final ErrorModel model;
  private final IntList pieceStarts = new IntList();
  private int target;

  /**
   * The bases that each position of the target accepts, as {@link Nucleotides#basesOf} has them.
   */
  private byte[] bases = new byte[0];

  NucleotideNeighbourhood(LiteralTargets targets, int length) {
    this.targets = targets;
    this.length = length;
    model = targets.errorModel();
  }

  /** Returns whether a target is made of codes, or is approximate and has only single bases. */
  boolean suits(int target) {
    PackedByteStrings strings = targets.strings();
    return !targets.classes().areLiteral()
        || (targets.maxErrors(target) > 0
            && ByteRarity.of(strings.bytes(), strings.start(target), strings.end(target))
                .expectsBases());
  }

  /** Places the pieces of a target, each where its share of the target is least degenerate. */
  NucleotideNeighbourhood load(int target) {
    this.target = target;
    int size = targets.characters(target);
    bases = bases.length < size ? new byte[size] : bases;
    for (int at = 0, start = targets.strings().start(target); at < size; at++) {
      bases[at] = (byte) Nucleotides.basesOf(targets.strings().bytes()[start + at]);
    }
    int gap = model.spacing();
    int pieces = Math.clamp((size + gap) / (length + gap), 1, targets.maxErrors(target) + 1);
    pieceStarts.truncate(0);
    for (int piece = 0; piece < pieces; piece++) {
      int from = (size + gap) * piece / pieces;
      int to = (size + gap) * (piece + 1) / pieces - gap;
      int best = from;
      double fewest = expansions(from);
      for (int start = from + 1; start + length <= to && fewest > 1; start++) {
        if (expansions(start) < fewest) {
          fewest = expansions(start);
          best = start;
        }
      }
      pieceStarts.add(best);
    }
    return this;
  }

  private double expansions(int start) {
    double count = 1;
    for (int at = start; at < start + length; at++) {
      count *= Integer.bitCount(basesAt(at));
    }
    return count;
  }

  /** Returns the bases that a position accepts. Outside the target, that is all of them. */
  int basesAt(int position) {
    return position >= 0 && position < targets.characters(target) ? bases[position] : ANY_BASE;
  }

  int pieces() {
    return pieceStarts.size();
  }

  int pieceStart(int piece) {
    return pieceStarts.get(piece);
  }

  private int errorsOf(int piece) {
    return (targets.maxErrors(target) + 1 + piece) / pieces() - 1;
  }

  /** Returns about how many seeds the target has, or infinity if it allows too many errors. */
  double seeds() {
    double all = 0;
    for (int piece = 0; piece < pieces(); piece++) {
      int errors = errorsOf(piece);
      if (errors > MAX_PIECE_ERRORS) {
        return Double.POSITIVE_INFINITY;
      }
      double[] withErrors = new double[errors + 1];
      withErrors[0] = 1;
      for (int at = pieceStart(piece); at < pieceStart(piece) + length; at++) {
        int accepted = Integer.bitCount(basesAt(at));
        double wrong = model.allowsGaps() ? 3 * Costs.Nucleotides.GAP_VARIANTS : 4 - accepted;
        for (int e = errors; e >= 0; e--) {
          withErrors[e] = withErrors[e] * accepted + (e > 0 ? withErrors[e - 1] * wrong : 0);
        }
      }
      for (double count : withErrors) {
        all += count;
      }
    }
    return all;
  }

  /** Returns what the hits of the target's seeds cost for each base of text, in nanoseconds. */
  double hitCost() {
    double each =
        model.keepsLength(targets.maxErrors(target))
            ? Costs.Nucleotides.GAPLESS_HIT
            : Costs.Seeds.REGION + Costs.Seeds.CHECKED_BYTE * targets.characters(target);
    return seeds() * each / (1 << (2 * length));
  }

  /** Hands over each seed of a piece at two bits a base, first base highest. Some come twice. */
  void listSeeds(int piece, IntConsumer seeds) {
    int start = pieceStart(piece);
    extend(
        start, Math.min(start + length, targets.characters(target)), 0, 0, errorsOf(piece), seeds);
  }

  /** Completes a seed that has {@code taken} bases, from position {@code at} of a piece on. */
  private void extend(int at, int end, int seed, int taken, int errors, IntConsumer seeds) {
    if (taken == length) {
      seeds.accept(seed);
      return;
    }
    // After deletions the seed outlasts the piece, and what follows the piece is not known.
    int accepted = at < end ? bases[at] : ANY_BASE;
    boolean mayShift = errors > 0 && at < end && model.allowsGaps();
    for (int base = 0; base < 4; base++) {
      int left = errors - (~accepted >> base & 1);
      if (left >= 0) {
        extend(at + 1, end, seed << 2 | base, taken + 1, left, seeds);
      }
      if (mayShift && taken > 0) {
        extend(at, end, seed << 2 | base, taken + 1, errors - 1, seeds);
      }
    }
    if (mayShift) {
      extend(at + 1, end, seed, taken, errors - 1, seeds);
    }
    boolean maySwap = mayShift && model.allowsSwaps() && at + 1 < end;
    for (int pair = 0; maySwap && taken + 2 <= length && pair < 16; pair++) {
      if ((bases[at + 1] >> (pair >> 2) & accepted >> (pair & 3) & 1) != 0) {
        extend(at + 2, end, seed << 4 | pair, taken + 2, errors - 1, seeds);
      }
    }
  }
}
