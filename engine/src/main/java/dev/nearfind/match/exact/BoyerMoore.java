package dev.nearfind.match.exact;

import java.util.Arrays;

/**
 * The Boyer-Moore algorithm. It compares from the right, and shifts by the larger of the
 * bad-character and good-suffix rules. Galil's rule makes the worst case linear.
 */
public final class BoyerMoore implements ExactMatcher {
  private final int id;
  private final byte[] needle;
  private final int[] lastIndexOf = new int[256];
  private final int[] goodSuffixShift;
  private final Prefilter prefilter;

  /** Makes a matcher that reports its needle as {@code id}. */
  public BoyerMoore(int id, byte[] needle, Prefilter prefilter) {
    this.id = id;
    this.needle = needle;
    this.prefilter = prefilter;
    Arrays.fill(lastIndexOf, -1);
    for (int i = 0; i < needle.length; i++) {
      lastIndexOf[needle[i] & 0xFF] = i;
    }
    goodSuffixShift = goodSuffixShifts(needle);
  }

  /**
   * Returns, for each {@code j}, the least shift that agrees with a matched {@code needle[j..]} and
   * brings another byte under the mismatch at {@code j - 1}. Entry 0 is the period.
   */
  static int[] goodSuffixShifts(byte[] needle) {
    int length = needle.length;
    int[] shift = new int[length + 1];
    // border[i] is where the widest border of needle[i..] starts.
    int[] border = new int[length + 1];
    border[length] = length + 1;
    for (int i = length, j = length + 1; i > 0; border[--i] = --j) {
      for (; j <= length && needle[i - 1] != needle[j - 1]; j = border[j]) {
        if (shift[j] == 0) {
          shift[j] = j - i;
        }
      }
    }
    // Where the suffix does not recur, align the widest border of the needle that fits in it.
    for (int i = 0, j = border[0]; i <= length; i++) {
      if (shift[i] == 0) {
        shift[i] = j;
      }
      if (i == j) {
        j = border[j];
      }
    }
    return shift;
  }

  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    int length = needle.length;
    int lastShift = to - length;
    int known = 0; // Galil's rule: after a match, this prefix needs no second look.
    int shift = prefilter.next(text, from, lastShift);
    while (shift <= lastShift) {
      int j = length - 1;
      while (j >= known && needle[j] == text[shift + j]) {
        j--;
      }
      if (j < known) {
        sink.found(id, shift);
        shift += goodSuffixShift[0];
        known = length - goodSuffixShift[0];
        continue;
      }
      known = 0;
      int step = Math.max(goodSuffixShift[j + 1], j - lastIndexOf[text[shift + j] & 0xFF]);
      shift += step;
      // The prefilter runs only if few bytes were compared for this shift, so the time stays
      // linear.
      if (length - j <= 4 * step) {
        shift = prefilter.next(text, shift, lastShift);
      }
    }
  }
}
