package dev.nearfind.store.write;

import org.jspecify.annotations.Nullable;

/**
 * An array of document numbers that takes two bytes for each where they all fit in those. Postings
 * are most of a batch's memory, so this lets a batch hold a quarter more text.
 */
final class DocNumbers {
  /** With more documents than this, each number takes four bytes. */
  static final int MAX_NARROW_DOCS = 1 << Character.SIZE;

  private final char[] low;
  private final char @Nullable [] high;

  /** Makes an array of a length, for numbers below a count of documents. */
  DocNumbers(int length, int docs) {
    low = new char[length];
    high = docs > MAX_NARROW_DOCS ? new char[length] : null;
  }

  int length() {
    return low.length;
  }

  void set(int index, int doc) {
    low[index] = (char) doc;
    if (high != null) {
      high[index] = (char) (doc >>> Character.SIZE);
    }
  }

  int get(int index) {
    return high == null ? low[index] : high[index] << Character.SIZE | low[index];
  }
}
