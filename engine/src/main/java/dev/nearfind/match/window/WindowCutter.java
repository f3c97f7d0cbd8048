package dev.nearfind.match.window;

import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;

/**
 * The one place that knows how much context a {@link Window} needs. Searches of strings, streams
 * and indexes all use it to choose a window's bounds and context. Immutable.
 *
 * @param reach the context on each side that is enough for any match. If it has no bound, the
 *     context is the rest of the line, or of the text where matches cross lines
 * @param staysWithinLines whether no match crosses a line break, so that context can stop at one
 * @param unit what the reach is counted in
 */
public record WindowCutter(int reach, boolean staysWithinLines, ContextMeter.Unit unit) {
  /** One more character shows whether the next end is better, and one whether that ends a word. */
  private static final int SPARE_CHARACTERS = 2;

  private static final int NO_BOUND = Integer.MAX_VALUE;

  /** With no bound on the reach, a line or a text has to be in memory, and may be this long. */
  public static final int MAX_WHOLE_BYTES = 256 << 20;

  /** Returns a cutter for matches that can depend on all of their line, or all of their text. */
  public static WindowCutter unbounded(boolean staysWithinLines) {
    return new WindowCutter(NO_BOUND, staysWithinLines, ContextMeter.Unit.BYTES);
  }

  /** Returns a cutter for matches that depend on so many characters, flanks included. */
  public static WindowCutter forSpan(int characters, boolean staysWithinLines) {
    int reach = Utf8.MAX_CHARACTER_BYTES * (characters + SPARE_CHARACTERS);
    return new WindowCutter(reach, staysWithinLines, ContextMeter.Unit.BYTES);
  }

  /** Returns a cutter for matches that depend on so many characters of the text's loose form. */
  public static WindowCutter forLooseSpan(int characters) {
    return new WindowCutter(
        characters + SPARE_CHARACTERS,
        /* staysWithinLines= */ false,
        ContextMeter.Unit.LOOSE_CHARACTERS);
  }

  /** Returns a cutter that suits the matches of this one and of another with the same unit. */
  public WindowCutter widenedTo(WindowCutter other) {
    return new WindowCutter(
        Math.max(reach, other.reach), staysWithinLines && other.staysWithinLines, unit);
  }

  public boolean isBounded() {
    return reach != NO_BOUND;
  }

  /** Returns a meter for the context on one side of a window. */
  public ContextMeter meter() {
    return unit.meter(reach);
  }

  /** Returns whether a window that starts at a position needs text from before it. */
  public boolean needsTextBefore(TextPosition position) {
    return (staysWithinLines ? position.column() : position.bytes()) > 0;
  }

  /**
   * Returns whether a window that ends at {@code to} needs more text than there is up to a limit.
   */
  public boolean needsTextAfter(byte[] text, int to, int limit) {
    ContextMeter meter = meter();
    meter.takeForwards(text, to, limit);
    return !meter.isComplete() && !endsContext(text, to - 1, limit);
  }

  /** Returns whether a range holds a line break beyond which no context is needed. */
  public boolean endsContext(byte[] text, int from, int to) {
    return staysWithinLines && LineBreaks.firstBreak(text, from, to) >= 0;
  }

  /**
   * Returns where a window of about so many bytes should end: with a line, if one ends near. With
   * no bound on the reach it never ends within a line, since each part would need all the rest.
   */
  public int endOfWindow(byte[] text, int from, int bytes, int limit) {
    if (bytes >= limit - from) {
      return limit;
    }
    if (!isBounded()) {
      int lineEnd = staysWithinLines ? LineBreaks.firstBreak(text, from + bytes - 1, limit) : -1;
      return lineEnd < 0 ? limit : lineEnd + 1;
    }
    int lineBreak = LineBreaks.lastBreak(text, from + bytes / 2, from + bytes);
    return lineBreak >= 0 ? lineBreak + 1 : Utf8.ceiling(text, from + bytes, limit);
  }

  /** Returns a window on a range of a text, with the context that it needs from within limits. */
  public Window window(byte[] text, int lowLimit, int from, int to, int highLimit) {
    int start = meter().takeBackwards(text, lowLimit, from);
    int end = meter().takeForwards(text, to, highLimit);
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
