package dev.nearfind.verify;

import dev.nearfind.unicode.WordBoundaries;

/**
 * A range of text to verify, with context on both sides. It owns the matches that start from {@code
 * from} up to {@code to}, so windows that tile a text report each match once, and in order.
 *
 * @param start where the context before it starts
 * @param end where the context after it ends
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the array, never compared.
public record Window(byte[] text, int start, int from, int to, int end) {
  boolean owns(int matchStart) {
    return matchStart >= from && matchStart < to;
  }

  /** Returns whether a span has no word character on either side. */
  boolean isWord(int spanStart, int spanEnd) {
    return !WordBoundaries.wordBefore(text, spanStart, start)
        && !WordBoundaries.wordAfter(text, spanEnd, end);
  }
}
