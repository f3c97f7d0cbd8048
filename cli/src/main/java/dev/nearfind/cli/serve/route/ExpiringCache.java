package dev.nearfind.cli.serve.route;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A small cache that closes the values it evicts: the oldest when it is full, and any that have
 * expired. Thread-safe.
 */
final class ExpiringCache<K, V> implements AutoCloseable {
  private record Entry<V>(V value, long addedAt) {}

  private final int capacity;
  private final long lifetimeNanos;
  private final Consumer<V> closer;
  private final LinkedHashMap<K, Entry<V>> oldestFirst = new LinkedHashMap<>();

  ExpiringCache(int capacity, Duration lifetime, Consumer<V> closer) {
    this.capacity = capacity;
    this.lifetimeNanos = lifetime.toNanos();
    this.closer = closer;
  }

  /** Takes ownership of a value, and closes any other with this key. */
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

  /** Removes a value and returns it, for the caller to close. */
  synchronized @Nullable V take(K key) {
    Entry<V> entry = oldestFirst.remove(key);
    return entry == null ? null : entry.value;
  }

  /** Returns a new reference to a value, made by {@code retain}, and resets its age. */
  synchronized @Nullable V share(K key, UnaryOperator<V> retain) {
    V value = take(key);
    if (value == null) {
      return null;
    }
    put(key, value);
    return retain.apply(value);
  }

  synchronized void dropExpired() {
    long now = System.nanoTime();
    while (!oldestFirst.isEmpty()
        && now - oldestFirst.firstEntry().getValue().addedAt >= lifetimeNanos) {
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
