package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Cuts a long line to an excerpt around each match, for a terminal. The line may arrive in parts.
 */
final class LongLineCutter {
  /**
   * A stretch of a line.
   *
   * @param start the {@code char} index of its text in the document
   */
  record Excerpt(String text, long start, List<Hit> hits, boolean cutBefore, boolean cutAfter) {}

  /** A longer line is cut, and an excerpt of this length takes in no further match. */
  private static final int MAX_CHARS = 400;

  private static final int MARGIN_CHARS = 30;

  private final StringBuilder text = new StringBuilder();
  private final Deque<Hit> waiting = new ArrayDeque<>();
  private final Line first;
  private long start;
  private long end;

  /** Starts a line at its first part, which the caller must also pass to {@link #add}. */
  LongLineCutter(Line first) {
    this.first = first;
    start = first.start();
    end = start;
  }

  /** Returns the excerpts that are complete with this part. */
  List<Excerpt> add(Line part) {
    boolean isFirst = end == first.start();
    end += part.text().length();
    if (part.startsLine() && part.endsLine() && part.text().length() <= MAX_CHARS) {
      return List.of(new Excerpt(part.text(), start, part.hits(), false, false));
    }
    if (part.isContext() && !isFirst) {
      return List.of();
    }
    text.append(part.text());
    if (part.isContext()) {
      return List.of(excerpt(start, start + 2 * MARGIN_CHARS, List.of(), part.endsLine()));
    }
    for (Hit hit : part.hits()) {
      if (isFirst || hit.start() >= part.start()) {
        waiting.add(hit);
      }
    }
    return take(part.endsLine(), part.endsLine());
  }

  /** Returns the excerpts that are left when the line's last part never comes. */
  List<Excerpt> rest() {
    return take(/* all= */ true, /* atLineEnd= */ false);
  }

  private List<Excerpt> take(boolean all, boolean atLineEnd) {
    List<Excerpt> excerpts = new ArrayList<>();
    while (!waiting.isEmpty()) {
      long from = waiting.element().start() - MARGIN_CHARS;
      long to = waiting.element().end() + MARGIN_CHARS;
      List<Hit> hits = new ArrayList<>();
      for (Hit hit : waiting) {
        if (hit.start() >= to || hit.start() > from + MAX_CHARS) {
          break;
        }
        hits.add(hit);
        to = Math.max(to, hit.end() + MARGIN_CHARS);
      }
      if (to > end && !all) {
        break;
      }
      for (int i = 0; i < hits.size(); i++) {
        waiting.remove();
      }
      excerpts.add(excerpt(from, to, hits, atLineEnd));
    }
    long needed = (waiting.isEmpty() ? end : waiting.element().start()) - MARGIN_CHARS - 1;
    if (needed > start) {
      text.delete(0, (int) (needed - start));
      start = needed;
    }
    return excerpts;
  }

  private Excerpt excerpt(long wantedFrom, long wantedTo, List<Hit> hits, boolean atLineEnd) {
    int from = boundary(wantedFrom);
    int to = boundary(wantedTo);
    return new Excerpt(
        text.substring(from, to),
        start + from,
        hits,
        !first.startsLine() || start + from > first.start(),
        !atLineEnd || to < text.length());
  }

  /** Returns the nearest index in the text that does not split a surrogate pair. */
  private int boundary(long wanted) {
    int at = Math.clamp(wanted - start, 0, text.length());
    return at > 0 && at < text.length() && Character.isLowSurrogate(text.charAt(at)) ? at - 1 : at;
  }
}
