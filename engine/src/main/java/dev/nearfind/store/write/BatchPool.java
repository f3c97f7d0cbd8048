package dev.nearfind.store.write;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The batches of an update, one for each of its threads. A thread holds a batch while it adds to
 * it, so the number of batches bounds both the memory and the threads that are busy indexing.
 * Thread-safe.
 *
 * <p>No wait here can be interrupted, and no thread is: that would close the files of the index.
 */
final class BatchPool {
  private final StoreWriter store;
  private final List<BatchWriter> batches = new ArrayList<>();
  private final BitSet held = new BitSet();
  private int limit = 1;
  private int backgroundJobs;
  private @Nullable Throwable failure;

  BatchPool(StoreWriter store) {
    this.store = store;
  }

  /** Sets how many batches may be held at once. */
  synchronized void setLimit(int batches) {
    limit = batches;
  }

  synchronized int limit() {
    return limit;
  }

  /**
   * Takes the preferred batch or else any that is free, and waits if none is. Throws the failure of
   * a background job, if there has been one.
   */
  synchronized BatchWriter acquire(int preferred) {
    await(() -> held.nextClearBit(0) < limit);
    return take(held.get(preferred) ? held.nextClearBit(0) : preferred);
  }

  private BatchWriter take(int index) {
    rethrowFailure();
    while (batches.size() <= index) {
      batches.add(new BatchWriter(store));
    }
    held.set(index);
    return batches.get(index);
  }

  synchronized void release(BatchWriter batch) {
    held.clear(batches.indexOf(batch));
    notifyAll();
  }

  /** Waits for a free batch, and starts a job on it on another thread. */
  synchronized void runInBackground(int preferred, Consumer<BatchWriter> job) {
    start(job, acquire(preferred));
  }

  private void start(Consumer<BatchWriter> job, BatchWriter batch) {
    Thread.ofPlatform().daemon().name("nearfind-index").start(() -> run(job, batch));
    backgroundJobs++;
  }

  private void run(Consumer<BatchWriter> job, BatchWriter batch) {
    Throwable thrown = null;
    try {
      job.accept(batch);
    } catch (RuntimeException | Error e) {
      thrown = e;
    }
    synchronized (this) {
      failure = failure != null ? failure : thrown;
      backgroundJobs--;
      release(batch);
    }
  }

  /** Flushes all the batches, in parallel. No source may be in the middle of being written. */
  synchronized void flush() {
    for (int i = 0; i < batches.size(); i++) {
      int index = i;
      await(() -> !held.get(index));
      if (!batches.get(i).isEmpty()) {
        start(BatchWriter::flush, take(i));
      }
    }
    awaitBackgroundJobs();
    rethrowFailure();
  }

  /** Starts to flush the batches that no thread holds. */
  synchronized void flushIdle() {
    for (int i = 0; i < batches.size(); i++) {
      if (!held.get(i) && !batches.get(i).isEmpty()) {
        start(BatchWriter::flush, take(i));
      }
    }
  }

  synchronized void awaitBackgroundJobs() {
    await(() -> backgroundJobs == 0);
  }

  private void await(BooleanSupplier condition) {
    boolean interrupted = false;
    while (!condition.getAsBoolean()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void rethrowFailure() {
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
