package dev.nearfind.match.pattern.regex.automaton;

import dev.nearfind.text.Swar;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;

/** A hash set of int arrays, each the key of a DFA's state, which numbers them as they come. */
final class StateKeys {
  private static final int FIRST_SLOTS = 16;

  private int[] pool = new int[64];
  private final IntList starts = new IntList();

  /** The hash table, with linear probing. A slot holds a key's number + 1, or 0 if it is free. */
  private int[] slots = new int[FIRST_SLOTS];

  StateKeys() {
    starts.add(0);
  }

  int size() {
    return starts.size() - 1;
  }

  /** Returns the array that holds all keys, which is valid until the next is added. */
  int[] pool() {
    return pool;
  }

  int start(int number) {
    return starts.get(number);
  }

  int end(int number) {
    return starts.get(number + 1);
  }

  int[] copy(int number) {
    return Arrays.copyOfRange(pool, start(number), end(number));
  }

  /** Returns the number of the key at the start of an array, after adding it if it is new. */
  int add(int[] key, int length) {
    int slot = firstSlot(key, 0, length);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      int number = slots[slot] - 1;
      if (Arrays.equals(pool, start(number), end(number), key, 0, length)) {
        return number;
      }
    }
    int at = start(size());
    if (at + length > pool.length) {
      pool = Arrays.copyOf(pool, at + length + at / 2);
    }
    System.arraycopy(key, 0, pool, at, length);
    starts.add(at + length);
    slots[slot] = size();
    if (size() > slots.length / 2) {
      grow();
    }
    return size() - 1;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int number = 0; number < size(); number++) {
      int slot = firstSlot(pool, start(number), end(number));
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }

  private int firstSlot(int[] key, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + key[at] + 1) * Swar.MIXER;
    }
    return (int) (hash >>> 33) & (slots.length - 1);
  }

  void clear() {
    starts.truncate(1);
    Arrays.fill(slots, 0);
  }

  /** Returns the ints that the keys and their slots take. */
  long usedInts() {
    return start(size()) + 4L * size();
  }

  long bytes() {
    return (long) Integer.BYTES * (pool.length + 2L * slots.length);
  }
}
