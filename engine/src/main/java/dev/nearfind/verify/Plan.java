package dev.nearfind.verify;

import dev.nearfind.Query;
import dev.nearfind.exact.ExactMatcher;
import dev.nearfind.exact.Probe;
import dev.nearfind.text.ByteStrings;
import dev.nearfind.text.Lines;
import dev.nearfind.text.Quotes;
import dev.nearfind.text.Utf8;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** A query, compiled. Thread-safe. */
public final class Plan {
  private static final int PIECES_SHOWN = 12;

  private final Targets targets;
  private final Pieces pieces;
  private final Planner planner;
  private final ExactMatcher matcher;
  private final boolean vectors;
  private final Queue<Verifier> idle = new ConcurrentLinkedQueue<>();

  public Plan(Query query) {
    this(query, Probe.vectorsAvailable());
  }

  /** Compiles a query with or without vector code, which must then be available. */
  public Plan(Query query, boolean vectors) {
    this.vectors = vectors;
    targets = new Targets(query);
    pieces = new Pieces(targets);
    planner = new Planner(pieces.needles(), query.algorithm(), vectors);
    matcher = planner.matcher();
  }

  public Targets targets() {
    return targets;
  }

  /** Finds the matches that start in a window's own range. */
  public Verdict verify(Window window, Lookback lookback, Effort effort) {
    Verifier verifier = borrow();
    Verdict verdict = verifier.verify(window, lookback, effort);
    giveBack(verifier, effort);
    return verdict;
  }

  /** Lends a verifier to one thread, for many windows in a row. */
  public Verifier borrow() {
    Verifier verifier = idle.poll();
    return verifier != null ? verifier : new Verifier(targets, pieces, matcher, vectors);
  }

  /** Takes a verifier back, and adds its work to that of a search. */
  public void giveBack(Verifier verifier, Effort effort) {
    verifier.report(effort);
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
      start = Math.max(start, Lines.lastBreak(text, start, from) + 1);
      int lineEnd = Lines.firstBreak(text, to - 1, end);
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

  public String explain() {
    ByteStrings needles = pieces.needles();
    StringBuilder out = new StringBuilder("patterns: " + targets.query().patterns().size());
    out.append("\npieces: ").append(needles.size());
    for (int id = 0; id < Math.min(PIECES_SHOWN, needles.size()); id++) {
      out.append(id == 0 ? ": " : ", ");
      out.append(Quotes.of(Utf8.decode(needles.bytes(), needles.start(id), needles.end(id))));
    }
    out.append(needles.size() > PIECES_SHOWN ? ", ..." : "");
    if (pieces.unsplit().size() > 0) {
      out.append("\nchecked at every place, since their pieces would be too short: ");
      out.append(pieces.unsplit().size()).append(" of the patterns");
    }
    return out.append("\nalgorithm: ").append(planner.describe()).toString();
  }
}
