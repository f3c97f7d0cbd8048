package dev.nearfind.match.edit;

import java.util.Arrays;

/**
 * For up to 64 characters of a pattern: the rows that each character of a text matches, as bits.
 */
final class CharacterMasks {
  private static final int SLOTS = 128;

  /** ASCII is looked up directly, and the rest in an open-addressed table behind it. */
  private final long[] masks = new long[128 + SLOTS];

  private final int[] keys = new int[SLOTS];
  private final byte[] used = new byte[Long.SIZE];
  private final CharacterClasses classes;
  private int rows;

  CharacterMasks(CharacterClasses classes) {
    this.classes = classes;
  }

  void clear() {
    if (!classes.areLiteral()) {
      Arrays.fill(masks, 0, 128, 0);
      rows = 0;
    }
    for (int row = 0; row < rows; row++) {
      masks[used[row] & 0xFF] = 0;
    }
    rows = 0;
  }

  /** Adds the character of the next row. */
  void add(int c) {
    if (!classes.areLiteral()) {
      for (byte member : classes.membersOf(c)) {
        masks[member] |= 1L << rows;
      }
      rows++;
      return;
    }
    int index = indexOf(c);
    if (index >= 128) {
      keys[index - 128] = c;
    }
    used[rows] = (byte) index;
    masks[index] |= 1L << rows++;
  }

  long of(int c) {
    return masks[c < 128 ? c : indexOf(c)];
  }

  private int indexOf(int c) {
    if (c < 128) {
      return c;
    }
    int slot = c & (SLOTS - 1);
    while (masks[128 + slot] != 0 && keys[slot] != c) {
      slot = (slot + 1) & (SLOTS - 1);
    }
    return 128 + slot;
  }
}
