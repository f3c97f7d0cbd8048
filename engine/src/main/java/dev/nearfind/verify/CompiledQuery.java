package dev.nearfind.verify;

import dev.nearfind.Query;
import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.exact.ExactMatcher;
import dev.nearfind.exact.Prefilter;
import dev.nearfind.pattern.Targets;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A query, compiled. Thread-safe. */
public final class CompiledQuery {
  private static final int PIECES_SHOWN = 12;

  private final Targets targets;
  private final PieceTable pieces;
  private final MatcherPlanner planner;
  private final ExactMatcher matcher;
  private final boolean vectors;
  private final Queue<WindowVerifier> idle = new ConcurrentLinkedQueue<>();

  public CompiledQuery(Query query) {
    this(query, Prefilter.vectorsAvailable());
  }

  /** Compiles a query with or without vector code, which must then be available. */
  public CompiledQuery(Query query, boolean vectors) {
    this.vectors = vectors;
    targets = new Targets(query);
    pieces = new PieceTable(targets);
    planner = new MatcherPlanner(pieces.needles(), query.algorithm(), vectors);
    matcher = planner.matcher();
  }

  public Targets targets() {
    return targets;
  }

  /** Finds the matches that start in a window's own range. */
  public WindowResult verify(Window window, PlateauLookback lookback, SearchContext context) {
    WindowVerifier verifier = borrow();
    WindowResult result = verifier.verify(window, lookback, context);
    giveBack(verifier, context);
    return result;
  }

  /** Lends a verifier to one thread, for many windows in a row. */
  public WindowVerifier borrow() {
    WindowVerifier verifier = idle.poll();
    return verifier != null ? verifier : new WindowVerifier(targets, pieces, matcher, vectors);
  }

  /** Takes a verifier back, and adds its work to that of a search. */
  public void giveBack(WindowVerifier verifier, SearchContext context) {
    verifier.report(context);
    idle.add(verifier);
  }

  /**
   * Returns the bytes of context that a window needs on each side: the longest match, one character
   * to see whether the next end is better, and one to see whether that ends a word.
   */
  public int reach() {
    return Utf8.MAX_CHARACTER_BYTES * (targets.longestSpan() + 2);
  }

  /** Returns whether a line break ends the need for context. */
  public boolean staysWithinLines() {
    return !targets.anyCrossesLines();
  }

  /** Returns a window on a range of a text, with the context that it needs from within limits. */
  public Window window(byte[] text, int lowLimit, int from, int to, int highLimit) {
    int start = Math.max(lowLimit, from - reach());
    int end = (int) Math.min(highLimit, (long) to + reach());
    start = start < from ? Utf8.ceiling(text, start, from) : start;
    end = end < highLimit ? Utf8.floor(text, end, to) : end;
    if (staysWithinLines() && from < to) {
      start = Math.max(start, LineBreaks.lastBreak(text, start, from) + 1);
      int lineEnd = LineBreaks.firstBreak(text, to - 1, end);
      end = lineEnd < 0 ? end : lineEnd + 1;
    }
    return new Window(text, start, from, to, end);
  }

  /** Returns a rough cost of searching a byte, to weigh against the cost of asking the index. */
  public double nanosPerByte() {
    // Fitted to English: about 0.1 for one needle, 0.5 for a thousand and 4 for 100,000.
    double exact = 0.1 * Math.pow(pieces.needles().size(), 0.28);
    return exact + 3 * pieces.checkedPerByte();
  }

  public String explain(SearchContext context) {
    PackedByteStrings needles = pieces.needles();
    StringBuilder out = new StringBuilder("patterns: " + targets.query().patterns().size());
    out.append("\npieces: ").append(needles.size());
    for (int id = 0; id < Math.min(PIECES_SHOWN, needles.size()); id++) {
      out.append(id == 0 ? ": " : ", ");
      out.append(
          MessageQuoting.of(Utf8.decode(needles.bytes(), needles.start(id), needles.end(id))));
    }
    out.append(needles.size() > PIECES_SHOWN ? ", ..." : "");
    if (pieces.unsplit().size() > 0) {
      out.append("\nchecked at every place, since their pieces would be too short: ");
      out.append(pieces.unsplit().size()).append(" of the patterns");
    }
    return out.append("\nalgorithm: ").append(planner.describe()).toString();
  }
}
