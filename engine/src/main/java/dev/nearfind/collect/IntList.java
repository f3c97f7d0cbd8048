package dev.nearfind.collect;

import java.util.Arrays;

/** A growable list of ints, without boxing. */
public final class IntList {
  private int[] values = new int[16];
  private int size;

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int size() {
    return size;
  }

  /** Keeps the first {@code size} values. */
  public void truncate(int size) {
    this.size = size;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
