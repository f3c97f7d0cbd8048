package dev.nearfind.store.format;

import java.util.Arrays;

/**
 * The grams of a text in the order of their ends, each with its key and with the characters that it
 * spans. It can be filled again and again.
 */
public final class GramList {
  int[] keys = new int[0];
  int size;
  private int[] starts = keys;
  private int[] ends = keys;

  void add(int key, int start, int end) {
    reserve(1);
    keys[size] = key;
    starts[size] = start;
    ends[size++] = end;
  }

  /** Makes room for so many more grams. */
  void reserve(int grams) {
    if (size + grams > keys.length) {
      keys = Arrays.copyOf(keys, 2 * size + grams);
      starts = Arrays.copyOf(starts, keys.length);
      ends = Arrays.copyOf(ends, keys.length);
    }
  }

  /** Removes the grams of a loose pattern that are five letters. */
  public void removeFiveLooseLetters() {
    int all = size;
    size = 0;
    for (int gram = 0; gram < all; gram++) {
      if (!GramKeys.isFiveLooseLetters(keys[gram])) {
        add(keys[gram], starts[gram], ends[gram]);
      }
    }
  }

  public int size() {
    return size;
  }

  public int key(int gram) {
    return keys[gram];
  }

  /** Returns the number of characters before a gram of a pattern. */
  public int start(int gram) {
    return starts[gram];
  }

  /** Returns the number of characters up to the end of a gram of a pattern. */
  public int end(int gram) {
    return ends[gram];
  }
}
