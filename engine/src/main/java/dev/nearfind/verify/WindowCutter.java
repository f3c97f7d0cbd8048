package dev.nearfind.verify;

import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;

/**
 * The one place that knows how much context a {@link Window} needs. Searches of strings, streams
 * and indexes all use it to choose a window's bounds and context. Immutable.
 *
 * @param reach the bytes of context on each side that are enough for any match
 * @param staysWithinLines whether no match crosses a line break, so that context can stop at one
 */
public record WindowCutter(int reach, boolean staysWithinLines) {
  /** Returns a cutter for matches that depend on so many characters, flanks included. */
  static WindowCutter forSpan(int characters, boolean staysWithinLines) {
    // One more character shows whether the next end is better, and one whether that ends a word.
    return new WindowCutter(Utf8.MAX_CHARACTER_BYTES * (characters + 2), staysWithinLines);
  }

  /** Returns whether a window that starts at a position needs text from before it. */
  public boolean needsTextBefore(TextPosition position) {
    return (staysWithinLines ? position.column() : position.bytes()) > 0;
  }

  /**
   * Returns whether a window that ends at {@code to} needs more text than there is up to a limit.
   */
  public boolean needsTextAfter(byte[] text, int to, int limit) {
    return limit - to < reach
        && !(staysWithinLines && LineBreaks.firstBreak(text, to - 1, limit) >= 0);
  }

  /** Returns where a window of about so many bytes should end: with a line, if one ends near. */
  public int endOfWindow(byte[] text, int from, int bytes, int limit) {
    if (bytes >= limit - from) {
      return limit;
    }
    int lineBreak = LineBreaks.lastBreak(text, from + bytes / 2, from + bytes);
    return lineBreak >= 0 ? lineBreak + 1 : Utf8.ceiling(text, from + bytes, limit);
  }

  /** Returns a window on a range of a text, with the context that it needs from within limits. */
  public Window window(byte[] text, int lowLimit, int from, int to, int highLimit) {
    int start = Math.max(lowLimit, from - reach);
    int end = (int) Math.min(highLimit, (long) to + reach);
    start = start < from ? Utf8.ceiling(text, start, from) : start;
    end = end < highLimit ? Utf8.floor(text, end, to) : end;
    if (staysWithinLines && from < to) {
      start = Math.max(start, LineBreaks.lastBreak(text, start, from) + 1);
      int lineEnd = LineBreaks.firstBreak(text, to - 1, end);
      end = lineEnd < 0 ? end : lineEnd + 1;
    }
    return new Window(text, start, from, to, end);
  }
}
