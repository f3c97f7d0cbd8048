package dev.nearfind.match.pattern.regex.factor;

import dev.nearfind.match.exact.ByteRarity;
import dev.nearfind.match.exact.Prefilter;
import dev.nearfind.text.BulkScan;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.CodePointSet;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a run of classes with vector instructions, for an expression that has no rare string, such
 * as {@code \d{3}-\d{2}-\d{4}}. The ASCII members of four classes are compared at many shifts at
 * once. A member beyond ASCII moves the rest of the run, so each one of those is a hit by itself.
 * Thread-safe.
 */
public final class ClassRunScanner {
  /** The classes of a run that are looked at. Each has one bit of a long. */
  private static final int MAX_LENGTH = Long.SIZE;

  /** If more shifts than this pass the vector test, the DFA is faster. */
  private static final double MAX_RATE = 1.0 / 64;

  /** The scanner gives up on a text once it has had to check more than one byte in so many. */
  private static final int BYTES_PER_CHECK = 16;

  private static final int FREE_CHECKS = 256;
  private static final ByteRarity RARITY = ByteRarity.of(new byte[] {' '}, 0, 1);

  /** Receives ranges, of which every occurrence of the run overlaps one. */
  public interface Sink {
    void addHit(int target, int from, int to);
  }

  private final List<CodePointSet> sets;

  /** The positions that the vector test compares. */
  private final int[] compared = new int[VectorRangePrefilter.COMPARED];

  private final double[] rates;

  /** For each byte, the positions whose class holds it as ASCII. */
  private final long[] positions = new long[256];

  private final CodePointSet members;
  private final Prefilter prefilter;

  private ClassRunScanner(List<CodePointSet> sets) {
    this.sets = sets;
    rates = new double[sets.size()];
    CodePointSet.Builder all = new CodePointSet.Builder();
    for (CodePointSet set : new HashSet<>(sets)) {
      all.add(set);
    }
    members = all.build();
    for (int at = 0; at < sets.size(); at++) {
      for (int c = 0; c < 0x80; c++) {
        if (sets.get(at).contains(c)) {
          positions[c] |= 1L << at;
          rates[at] = Math.min(1, rates[at] + Math.scalb(1.0, -RARITY.bits((byte) c)));
        }
      }
    }
    for (int chosen = 0; chosen < compared.length; chosen++) {
      compared[chosen] = chosen < sets.size() ? bestPosition(chosen) : compared[0];
    }
    prefilter = VectorRangePrefilter.of(sets, compared);
  }

  /** Returns a scanner for the best run of some factors, or null if none is rare. Needs vectors. */
  public static @Nullable ClassRunScanner of(List<Factor> factors) {
    ClassRunScanner best = null;
    for (Factor factor : factors) {
      if (factor instanceof Factor.Run run) {
        ClassRunScanner scanner =
            new ClassRunScanner(run.sets().subList(0, Math.min(run.length(), MAX_LENGTH)));
        best = scanner.rate() < (best == null ? MAX_RATE : best.rate()) ? scanner : best;
      }
    }
    return best;
  }

  /** Picks a rare class. One that equals or adjoins a chosen one rules out fewer shifts. */
  private int bestPosition(int chosen) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < sets.size(); at++) {
      double rate = rates[at];
      int distance = MAX_LENGTH;
      for (int i = 0; i < chosen; i++) {
        rate *= sets.get(compared[i]).equals(sets.get(at)) ? 8 : 1;
        distance = Math.min(distance, Math.abs(compared[i] - at));
      }
      if (distance > 0 && rate * (1 + 1.0 / distance) < least) {
        least = rate * (1 + 1.0 / distance);
        best = at;
      }
    }
    return best;
  }

  /** Returns the expected share of shifts that pass the vector test. */
  private double rate() {
    double rate = 1;
    for (int i = 0; i < Math.min(compared.length, sets.size()); i++) {
      rate *= rates[compared[i]];
    }
    return rate;
  }

  /** Reports the hits in a range, and returns false if it gave up because there are too many. */
  public boolean scan(byte[] text, int from, int to, int target, Sink sink) {
    return (isAscii() || scanBeyondAscii(text, from, to, target, sink))
        && (rate() == 0 || scanAscii(text, from, to, target, sink));
  }

  /** Returns whether the run holds only ASCII, so that text in other scripts does not slow it. */
  public boolean isAscii() {
    return members.isAscii();
  }

  private boolean scanAscii(byte[] text, int from, int to, int target, Sink sink) {
    int checks = 0;
    int lastShift = to - sets.size();
    for (int at = from; (at = prefilter.next(text, at, lastShift)) <= lastShift; at++) {
      if (++checks > FREE_CHECKS + (to - from) / BYTES_PER_CHECK) {
        return false;
      }
      int agreed = 0;
      while (agreed < sets.size() && (positions[text[at + agreed] & 0xFF] >>> agreed & 1) != 0) {
        agreed++;
      }
      if (agreed == sets.size()) {
        sink.addHit(target, at, at + 1);
      }
    }
    return true;
  }

  private boolean scanBeyondAscii(byte[] text, int from, int to, int target, Sink sink) {
    int checks = 0;
    for (int at = from; at < to; ) {
      at = BulkScan.BEST.skipAscii(text, at, to, Byte.MIN_VALUE);
      while (at < to && text[at] >= 0) {
        at++;
      }
      for (int next; at < to && text[at] < 0; at = next) {
        if (++checks > FREE_CHECKS + (at - from) / BYTES_PER_CHECK) {
          return false;
        }
        next = Utf8.next(text, at, to);
        if (members.contains(Utf8.character(text, at, next))) {
          sink.addHit(target, at, next);
        }
      }
    }
    return true;
  }
}
