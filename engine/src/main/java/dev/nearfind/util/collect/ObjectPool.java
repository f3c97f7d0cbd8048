package dev.nearfind.util.collect;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps idle objects for reuse, and allocates nothing to do so. Each thread has a slot by its id,
 * so threads seldom contend. Unlike a {@code ThreadLocal}, it holds about as many objects as were
 * in use at once, however many threads come and go. Thread-safe.
 *
 * @param <T> the type of the objects
 */
public final class ObjectPool<T> {
  private static final int SLOTS =
      Math.min(64, Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors()));

  /** The distance between slots, in references, that gives each a cache line of its own. */
  private static final int SPACING = 16;

  private final AtomicReferenceArray<@Nullable T> slots =
      new AtomicReferenceArray<>(SLOTS * SPACING);

  /** The objects whose thread's slot was full. */
  private final Deque<T> overflow = new ArrayDeque<>(0);

  /** Removes and returns an idle object, or returns null if there is none. */
  public @Nullable T poll() {
    T idle = slots.getAndSet(ownSlot(), null);
    if (idle == null) {
      synchronized (overflow) {
        idle = overflow.pollLast();
      }
    }
    for (int slot = 0; idle == null && slot < slots.length(); slot += SPACING) {
      idle = slots.get(slot) == null ? null : slots.getAndSet(slot, null);
    }
    return idle;
  }

  public void add(T idle) {
    if (!slots.compareAndSet(ownSlot(), null, idle)) {
      synchronized (overflow) {
        overflow.addLast(idle);
      }
    }
  }

  private static int ownSlot() {
    return ((int) Thread.currentThread().threadId() & (SLOTS - 1)) * SPACING;
  }
}
