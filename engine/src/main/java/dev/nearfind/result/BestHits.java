package dev.nearfind.result;

import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Keeps the entries with the fewest errors, and of equals the earliest.
 *
 * @param <T> what is kept of a hit
 */
final class BestHits<T> {
  private record Entry<T>(int errors, long order, T value) implements Comparable<Entry<T>> {
    @Override
    public int compareTo(Entry<T> other) {
      return errors != other.errors ? errors - other.errors : Long.compare(order, other.order);
    }
  }

  private final int capacity;
  private final PriorityQueue<Entry<T>> worstFirst =
      new PriorityQueue<>(Collections.reverseOrder());
  private long added;

  BestHits(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Returns whether a hit with so many errors would be kept. If 0 would not be, the search is over.
   */
  boolean admits(int errors) {
    return worstFirst.size() < capacity || (capacity > 0 && errors < worstFirst.element().errors);
  }

  void add(int errors, T value) {
    worstFirst.add(new Entry<>(errors, added++, value));
    if (worstFirst.size() > capacity) {
      worstFirst.remove();
    }
  }

  List<T> inOrder() {
    return worstFirst.stream().sorted().map(Entry::value).toList();
  }
}
