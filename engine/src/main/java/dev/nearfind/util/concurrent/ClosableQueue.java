package dev.nearfind.util.concurrent;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A bounded blocking queue that the producer can close. A thread that waits on it stops waiting
 * when the search is cancelled or times out.
 *
 * @param <T> the type of the elements
 */
public final class ClosableQueue<T> {
  /** How often a waiting thread checks whether the search was cancelled or has timed out. */
  private static final long CANCELLATION_POLL_MILLIS = 20;

  private int capacity;
  private final Cancellation context;
  private final Deque<T> queue = new ArrayDeque<>();
  private boolean finished;
  private @Nullable Throwable failure;

  public ClosableQueue(int capacity, Cancellation context) {
    this.capacity = capacity;
    this.context = context;
  }

  public synchronized void increaseCapacity(int extraCapacity) {
    capacity += extraCapacity;
    notifyAll();
  }

  public synchronized void put(T element) {
    while (queue.size() >= capacity) {
      waitBriefly();
    }
    queue.add(element);
    notifyAll();
  }

  /**
   * Closes the queue. If there is a cause, which must be unchecked, {@link #take} throws it after
   * the last element.
   */
  public synchronized void finish(@Nullable Throwable cause) {
    finished = true;
    failure = failure != null ? failure : cause;
    notifyAll();
  }

  /** Returns the next element, or null once the queue is closed and empty. */
  public synchronized @Nullable T take() {
    while (queue.isEmpty() && !finished) {
      waitBriefly();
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
  private void waitBriefly() {
    context.checkpoint();
    try {
      wait(CANCELLATION_POLL_MILLIS);
    } catch (InterruptedException e) {
      throw context.interrupted();
    }
  }
}
