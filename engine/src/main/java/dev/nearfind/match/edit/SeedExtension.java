package dev.nearfind.match.edit;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;

/**
 * Tells quickly whether a piece that was found can grow into its whole pattern within a few errors.
 * It runs outwards from the piece, and at a difference tries each kind of error. That is
 * exponential in k, but for one or two errors far cheaper than filling a table, and most hits fail
 * at once.
 */
public final class SeedExtension {
  /** Beyond these bounds, the table is as cheap, and keeps the worst case linear. */
  private static final int MAX_ERRORS = 2;

  private static final int MAX_PATTERN_BYTES = 64;

  private final byte[] pattern;
  private final boolean gaps;
  private final boolean swaps;
  private byte[] text = new byte[0];
  private int textStart;
  private int textEnd;

  /** Takes the array that holds all patterns. */
  public SeedExtension(byte[] patterns, ErrorModel model) {
    pattern = patterns;
    gaps = model.allowsGaps();
    swaps = model.allowsSwaps();
  }

  /** Returns whether a pattern is short enough, and has few enough errors, to be checked here. */
  public boolean suits(int patternBytes, int k) {
    return (k <= MAX_ERRORS || !gaps) && patternBytes <= MAX_PATTERN_BYTES;
  }

  public void setText(byte[] bytes, int from, int to) {
    text = bytes;
    textStart = from;
    textEnd = to;
  }

  /**
   * Returns whether the rest of a pattern can match around a piece, ignoring line breaks.
   *
   * @param from with {@code to}, where the pattern is
   * @param before with {@code after}, its bytes on either side of the piece
   * @param start with {@code end}, where the piece is in the text
   */
  public boolean fits(int from, int to, int before, int after, int start, int end, int k) {
    int left = Math.min(before, Long.BYTES);
    int atLeast =
        absent(from + before - left, left, start - left, k) + absent(to - after, after, end, k);
    for (int right = 0; atLeast <= k && right <= k; right++) {
      // If nothing comes before the piece, all k errors may be spent after it.
      if ((before > 0 || right == k) && fitsAfter(to - after, to, end, right)) {
        return fitsBefore(from, from + before, start, k - right);
      }
    }
    return false;
  }

  /**
   * Counts those of up to eight characters of the pattern that the text has nowhere within k of
   * their places. Each needs an error of its own, which turns most hits away with no branch.
   */
  private int absent(int from, int count, int at, int k) {
    int slack = gaps ? k : 0;
    if (count == 0 || at < slack || at > text.length - slack - Long.BYTES) {
      return 0;
    }
    long word = Swar.get(pattern, from);
    long all = word;
    long present = 0;
    for (int shift = -slack; shift <= slack; shift++) {
      long other = Swar.get(text, at + shift);
      all |= other;
      present |= Swar.zeroBytes(word ^ other);
    }
    boolean bytesAreCharacters = (all & Swar.HIGHS) == 0;
    return bytesAreCharacters
        ? Swar.sumOfBytes((~present & Swar.HIGHS & Swar.firstBytes(count)) >>> 7)
        : 0;
  }

  private boolean fitsAfter(int from, int to, int at, int errors) {
    int p = from;
    int t = at;
    while (p < to && t < textEnd && pattern[p] == text[t]) {
      p++;
      t++;
    }
    if (p == to || errors == 0) {
      return p == to;
    }
    while (p > from && Utf8.continues(pattern[p])) {
      p--;
      t--;
    }
    int nextP = Utf8.next(pattern, p, to);
    int nextT = t < textEnd ? Utf8.next(text, t, textEnd) : t;
    if (fitsAfter(nextP, to, nextT, errors - 1)) {
      return true;
    }
    if (gaps && (fitsAfter(nextP, to, t, errors - 1) || fitsAfter(p, to, nextT, errors - 1))) {
      return true;
    }
    // One byte is enough to turn most places away as a swap; the table will be exact.
    return swaps
        && nextP < to
        && nextT < textEnd
        && pattern[p] == text[nextT]
        && fitsAfter(
            Utf8.next(pattern, nextP, to), to, Utf8.next(text, nextT, textEnd), errors - 1);
  }

  private boolean fitsBefore(int from, int to, int at, int errors) {
    int p = to;
    int t = at;
    while (p > from && t > textStart && pattern[p - 1] == text[t - 1]) {
      p--;
      t--;
    }
    if (p == from || errors == 0) {
      return p == from;
    }
    while (p < to && Utf8.continues(pattern[p])) {
      p++;
      t++;
    }
    int nextP = Utf8.previous(pattern, p, from);
    int nextT = t > textStart ? Utf8.previous(text, t, textStart) : t;
    if (fitsBefore(from, nextP, nextT, errors - 1)) {
      return true;
    }
    if (gaps
        && (fitsBefore(from, nextP, t, errors - 1) || fitsBefore(from, p, nextT, errors - 1))) {
      return true;
    }
    return swaps
        && nextP > from
        && nextT > textStart
        && pattern[p - 1] == text[nextT - 1]
        && fitsBefore(
            from,
            Utf8.previous(pattern, nextP, from),
            Utf8.previous(text, nextT, textStart),
            errors - 1);
  }
}
