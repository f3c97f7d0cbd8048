package dev.nearfind.concurrent;

import dev.nearfind.verify.SearchContext;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue between threads that has an end, and whose waits stop when the search does.
 *
 * @param <T> what is handed over
 */
public final class ClosableQueue<T> {
  /** How long a thread waits before it looks again whether the search was cut short. */
  private static final long PATIENCE_MILLIS = 20;

  private int capacity;
  private final SearchContext effort;
  private final Deque<T> queue = new ArrayDeque<>();
  private boolean finished;
  private @Nullable Throwable failure;

  public ClosableQueue(int capacity, SearchContext effort) {
    this.capacity = capacity;
    this.effort = effort;
  }

  public synchronized void widen(int more) {
    capacity += more;
    notifyAll();
  }

  public synchronized void put(T element) {
    while (queue.size() >= capacity) {
      pause();
    }
    queue.add(element);
    notifyAll();
  }

  /** Ends the queue; with a failure, which is unchecked, the taker gets that after the rest. */
  public synchronized void finish(@Nullable Throwable cause) {
    finished = true;
    failure = failure != null ? failure : cause;
    notifyAll();
  }

  /** Returns the next element, or null at the end. */
  public synchronized @Nullable T take() {
    while (queue.isEmpty() && !finished) {
      pause();
    }
    notifyAll();
    if (queue.isEmpty() && failure instanceof Error error) {
      throw error;
    }
    if (queue.isEmpty() && failure instanceof RuntimeException exception) {
      throw exception;
    }
    return queue.poll();
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void pause() {
    effort.checkpoint();
    try {
      wait(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      throw effort.interrupted();
    }
  }
}
