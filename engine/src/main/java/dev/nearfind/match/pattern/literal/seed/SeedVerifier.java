package dev.nearfind.match.pattern.literal.seed;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.edit.EditDistance;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.edit.SeedExtension;
import dev.nearfind.match.exact.ExactMatcher;
import dev.nearfind.match.exact.FingerprintBatch;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.match.window.WorkCounter;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides which hits of seeds deserve a full check. A piece's hit is checked against ever larger
 * parts of its target (see {@link PieceAncestors}), and most false ones fail within a few
 * characters. It belongs to one thread.
 */
public final class SeedVerifier implements ExactMatcher.Sink {
  /** Receives what is left of the hits. */
  public interface Output {
    /** Takes an occurrence of an exact target. */
    void addExact(int target, int start, int end);

    /** Takes a range of text that may hold matches of a target. */
    void addRegion(int target, int from, int to);
  }

  /** Up to this length, it pays to find out that a region is ASCII and can be kept short. */
  private static final int MAX_ASCII_CHECK = 256;

  /** A longer piece of an approximate target is taken as found if this much of it agrees. */
  private static final int MAX_CONFIRMED_BYTES = 64;

  /** Targets share the counters of {@link #checkedBytes} beyond this many. */
  private static final int COUNTERS = 1024;

  private final LiteralTargets targets;
  private final Output output;
  private final WorkCounter work;
  private final ErrorModel model;
  private final SeedExtension extension;
  private final PieceAncestors ancestors = new PieceAncestors();
  private final FingerprintBatch batch = new FingerprintBatch();
  private final IntList ends = new IntList();

  // Working space that only some plans need, and that is made when it is first asked for.
  private @Nullable EditDistance edits;
  private long @Nullable [] hits;
  private ShortPieceScanner.@Nullable Buffers shortPieceBuffers;
  private NucleotideSeedScanner.@Nullable Buffers nucleotideBuffers;

  /** The bytes that have gone through Myers's algorithm for each target, in the current text. */
  private int[] checkedBytes = new int[0];

  private boolean anyChecked;
  private @Nullable PieceTable pieces;
  private byte[] text = new byte[0];
  private int textStart;
  private int textEnd;

  public SeedVerifier(LiteralTargets targets, Output output, WorkCounter work) {
    this.targets = targets;
    this.output = output;
    this.work = work;
    model = targets.errorModel();
    extension = new SeedExtension(targets.strings().bytes(), model);
  }

  /** Starts on a range of text. With no pieces, each needle is the exact target of its index. */
  void begin(@Nullable PieceTable pieces, byte[] text, int from, int to) {
    this.pieces = pieces;
    this.text = text;
    textStart = from;
    textEnd = to;
    extension.setText(text, from, to);
    if (anyChecked) {
      Arrays.fill(checkedBytes, 0);
      anyChecked = false;
    }
  }

  @Override
  public void found(int needle, int start) {
    found(
        needle,
        start,
        start + (pieces == null ? targets.strings() : pieces.needles()).length(needle));
  }

  @Override
  public void found(int needle, int start, int end) {
    work.countHits(1);
    PieceTable table = pieces;
    if (table == null) {
      work.charge(needle, Costs.Seeds.SINGLE_HIT);
      output.addExact(needle, start, end);
      return;
    }
    for (int use = table.firstUse(needle); use >= 0; use = table.nextUse(use)) {
      verify(table, use, start, end);
    }
  }

  /** Takes a place where a needle may start, for one of its uses. */
  void confirm(int needle, int use, int start) {
    PieceTable table = requireNonNull(pieces);
    PackedByteStrings needles = table.needles();
    int length = needles.length(needle);
    boolean exact = targets.maxErrors(table.target(use)) == 0;
    int compared = exact ? length : Math.min(length, MAX_CONFIRMED_BYTES);
    int from = needles.start(needle);
    if (start >= textStart
        && length <= textEnd - start
        && Arrays.equals(needles.bytes(), from, from + compared, text, start, start + compared)) {
      verify(table, use, start, start + length);
    }
  }

  private void verify(PieceTable table, int use, int start, int end) {
    int target = table.target(use);
    int k = targets.maxErrors(target);
    work.charge(target, Costs.Seeds.SINGLE_HIT);
    if (k == 0) {
      output.addExact(target, start, end);
    } else if (table.piece(use) == PieceTable.SEVERAL || ancestorsFit(table, use, k, start, end)) {
      long region = surroundings(k, start - table.before(use), (long) end + table.after(use));
      addRegion(target, (int) (region >>> 32), (int) region);
    }
  }

  private boolean ancestorsFit(PieceTable table, int use, int k, int start, int end) {
    int piece = table.piece(use);
    int pieceStart = table.startOf(use, piece);
    int pieceEnd = table.endOf(use, piece);
    ancestors.load(piece, k + 1);
    for (int level = 0; level < ancestors.levels(); level++) {
      int from = table.startOf(use, ancestors.firstPiece(level));
      int to = table.endOf(use, ancestors.lastPiece(level));
      int errors = ancestors.errors(level);
      if (extension.suits(to - from, errors)) {
        if (!extension.fits(from, to, pieceStart - from, to - pieceEnd, start, end, errors)) {
          return false;
        }
      } else if (errors == k || !model.allowsGaps() || !mayCheck(table.target(use), to - from)) {
        return true;
      } else if (!occursIn(
          surroundings(errors, start - (pieceStart - from), (long) end + (to - pieceEnd)),
          from,
          to,
          errors)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether a target may spend more on ancestors. Past the length of the text, its hits are
   * so dense that checking their merged regions once is cheaper, which keeps the work linear.
   */
  private boolean mayCheck(int target, int bytes) {
    checkedBytes = checkedBytes.length == 0 ? new int[COUNTERS] : checkedBytes;
    anyChecked = true;
    long allowed = (long) (textEnd - textStart) * Math.ceilDiv(targets.size(), COUNTERS);
    if (checkedBytes[target % COUNTERS] > Math.min(allowed, 1 << 30)) {
      return false;
    }
    checkedBytes[target % COUNTERS] += bytes;
    work.charge(target, Costs.Seeds.REGION + (long) Costs.Seeds.CHECKED_BYTE * bytes);
    return true;
  }

  /** Returns whether a range of the targets' bytes occurs in a region, within some errors. */
  private boolean occursIn(long region, int from, int to, int errors) {
    if (edits == null) {
      edits = new EditDistance(model.allowsSwaps(), targets.classes());
    }
    edits.load(targets.strings().bytes(), from, to, errors, /* acrossLines= */ true);
    ends.truncate(0);
    edits.findEnds(text, (int) (region >>> 32), (int) region, ends, ends);
    return ends.size() > 0;
  }

  /**
   * Returns the region that holds any match whose pattern, with no errors, would fill a range. Its
   * start is in the high half, and its end in the low half.
   */
  private long surroundings(int errors, int from, long to) {
    int slack = model.maxShift(errors);
    int start = Math.max(textStart, from - slack);
    int end = (int) Math.min(textEnd, to + slack);
    if (end - start > MAX_ASCII_CHECK || !Utf8.isAscii(text, start, end)) {
      slack = errors * Utf8.MAX_CHARACTER_BYTES;
      start = Utf8.floor(text, Math.max(textStart, from - slack), textStart);
      end = Utf8.ceiling(text, (int) Math.min(textEnd, to + slack), textEnd);
    }
    return (long) start << 32 | end;
  }

  void addRegion(int target, int from, int to) {
    output.addRegion(target, from, to);
  }

  /** Counts a batch of piece hits, and charges it to the target of one of its uses. */
  void countBatch(int count, int use) {
    work.countHits(count);
    work.charge(requireNonNull(pieces).target(use), (long) count * Costs.Seeds.BATCHED_HIT);
  }

  /** Counts a batch of hits of base seeds, and charges it to one of their targets. */
  void countNucleotideHits(int count, int target) {
    work.countHits(count);
    work.charge(target, (long) count * Costs.Seeds.BATCHED_HIT);
  }

  @Override
  public void checkpoint() {
    work.checkpoint();
  }

  @Override
  public FingerprintBatch batch() {
    return batch;
  }

  ShortPieceScanner.Buffers shortPieceBuffers() {
    if (shortPieceBuffers == null) {
      shortPieceBuffers = new ShortPieceScanner.Buffers();
    }
    return shortPieceBuffers;
  }

  long[] hits() {
    if (hits == null) {
      hits = new long[PieceScanner.HITS];
    }
    return hits;
  }

  NucleotideSeedScanner.Buffers nucleotideBuffers() {
    if (nucleotideBuffers == null) {
      nucleotideBuffers = new NucleotideSeedScanner.Buffers();
    }
    return nucleotideBuffers;
  }
}
