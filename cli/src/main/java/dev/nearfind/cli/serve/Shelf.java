package dev.nearfind.cli.serve;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a few things for a while, and closes those that it drops: the oldest when it is full, and
 * any that have been there too long. Thread-safe.
 */
final class Shelf<K, V> implements AutoCloseable {
  private record Entry<V>(V value, long since) {}

  private final int capacity;
  private final long lifeNanos;
  private final Consumer<V> closer;
  private final LinkedHashMap<K, Entry<V>> oldestFirst = new LinkedHashMap<>();

  Shelf(int capacity, Duration life, Consumer<V> closer) {
    this.capacity = capacity;
    this.lifeNanos = life.toNanos();
    this.closer = closer;
  }

  /** Takes over a value, in place of any that has this key. */
  synchronized void put(K key, V value) {
    V old = take(key);
    oldestFirst.put(key, new Entry<>(value, System.nanoTime()));
    if (old != null) {
      closer.accept(old);
    }
    if (oldestFirst.size() > capacity) {
      dropOldest();
    }
  }

  /** Hands a value back to the caller. */
  synchronized @Nullable V take(K key) {
    Entry<V> entry = oldestFirst.remove(key);
    return entry == null ? null : entry.value;
  }

  /** Returns a share of a value, which stays, and counts as new. */
  synchronized @Nullable V borrow(K key, UnaryOperator<V> share) {
    V value = take(key);
    if (value == null) {
      return null;
    }
    put(key, value);
    return share.apply(value);
  }

  synchronized void dropExpired() {
    long now = System.nanoTime();
    while (!oldestFirst.isEmpty() && now - oldestFirst.firstEntry().getValue().since >= lifeNanos) {
      dropOldest();
    }
  }

  private void dropOldest() {
    closer.accept(oldestFirst.pollFirstEntry().getValue().value);
  }

  @Override
  public synchronized void close() {
    while (!oldestFirst.isEmpty()) {
      dropOldest();
    }
  }
}
