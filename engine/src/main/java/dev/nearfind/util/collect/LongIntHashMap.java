package dev.nearfind.util.collect;

import dev.nearfind.text.Swar;

/** A hash map from longs to non-negative ints, without boxing. It uses linear probing. */
public final class LongIntHashMap {
  private long[] keys = new long[16];

  /** Each value + 1, with 0 for a free slot. */
  private int[] values = new int[16];

  private int size;

  /** Returns the value for a key, or -1. */
  public int get(long key) {
    return values[slot(key)] - 1;
  }

  public void put(long key, int value) {
    int slot = slot(key);
    size += values[slot] == 0 ? 1 : 0;
    keys[slot] = key;
    values[slot] = value + 1;
    if (size > keys.length / 8 * 5) {
      grow();
    }
  }

  private int slot(long key) {
    int mask = keys.length - 1;
    int slot = (int) ((key * Swar.MIXER) >>> 33) & mask;
    while (values[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[2 * oldKeys.length];
    values = new int[2 * oldKeys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldValues[i] != 0) {
        int slot = slot(oldKeys[i]);
        keys[slot] = oldKeys[i];
        values[slot] = oldValues[i];
      }
    }
  }
}
