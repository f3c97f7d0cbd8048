package dev.nearfind.result.select;

import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A bounded heap that keeps the N hits with the fewest errors. Ties go to the earlier hit.
 *
 * @param <T> what is kept of a hit
 */
public final class BestHits<T> {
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

  public BestHits(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Returns whether a hit with this many errors would be kept. Once that is false for 0, the search
   * can stop.
   */
  public boolean wouldKeep(int errors) {
    return worstFirst.size() < capacity || (capacity > 0 && errors < worstFirst.element().errors);
  }

  public void add(int errors, T value) {
    worstFirst.add(new Entry<>(errors, added++, value));
    if (worstFirst.size() > capacity) {
      worstFirst.remove();
    }
  }

  public List<T> inOrder() {
    return worstFirst.stream().sorted().map(Entry::value).toList();
  }
}
