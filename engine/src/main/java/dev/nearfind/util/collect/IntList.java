package dev.nearfind.util.collect;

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

  /** Returns a list of the numbers from 0 up to an end. */
  public static IntList upTo(int end) {
    IntList list = new IntList();
    for (int value = 0; value < end; value++) {
      list.add(value);
    }
    return list;
  }

  public void addAll(IntList more) {
    for (int i = 0; i < more.size; i++) {
      add(more.values[i]);
    }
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

  /** Sorts the values, and keeps one of each. */
  public void sortDistinct() {
    Arrays.sort(values, 0, size);
    int kept = Math.min(size, 1);
    for (int i = 1; i < size; i++) {
      if (values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    size = kept;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
