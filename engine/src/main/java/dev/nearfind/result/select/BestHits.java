package dev.nearfind.result.select;

import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A bounded heap that keeps the N hits of the best {@linkplain Ranking rank}. Ties go to the
 * earlier hit.
 *
 * @param <T> what is kept of a hit
 */
public final class BestHits<T> {
  private record Entry<T>(int rank, long order, T value) implements Comparable<Entry<T>> {
    @Override
    public int compareTo(Entry<T> other) {
      return rank != other.rank ? rank - other.rank : Long.compare(order, other.order);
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
   * Returns whether a hit of this rank would be kept. Once that is false for the best rank, the
   * search can stop.
   */
  public boolean wouldKeep(int rank) {
    return worstFirst.size() < capacity || (capacity > 0 && rank < worstFirst.element().rank);
  }

  public void add(int rank, T value) {
    worstFirst.add(new Entry<>(rank, added++, value));
    if (worstFirst.size() > capacity) {
      worstFirst.remove();
    }
  }

  public List<T> inOrder() {
    return worstFirst.stream().sorted().map(Entry::value).toList();
  }
}
