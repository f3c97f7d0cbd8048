package dev.nearfind.util.concurrent;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Runs tasks in the order of their submission, on threads of the common pool and on any thread that
 * waits for a result. A search therefore makes progress even when the pool is busy, and a search
 * with one thread does not use the pool.
 */
public final class OrderedExecutor implements AutoCloseable {
  private final Cancellation context;
  private final int maxPoolThreads;
  private final Deque<FutureTask<?>> queued = new ArrayDeque<>();
  private int poolThreads;
  private int runningTasks;

  /** Creates an executor that uses up to {@code threads} threads, the calling thread included. */
  public OrderedExecutor(int threads, Cancellation context) {
    this.context = context;
    maxPoolThreads = threads - 1;
  }

  /** Queues a task, which must not wait for a later one. */
  public synchronized <T> FutureTask<T> submit(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    queued.add(task);
    if (poolThreads < maxPoolThreads) {
      poolThreads++;
      ForkJoinPool.commonPool().execute(this::drainQueue);
    }
    return task;
  }

  private void drainQueue() {
    while (runOldest(/* onPoolThread= */ true)) {}
  }

  private boolean runOldest(boolean onPoolThread) {
    FutureTask<?> task;
    synchronized (this) {
      task = queued.poll();
      if (task == null) {
        poolThreads -= onPoolThread ? 1 : 0;
        return false;
      }
      runningTasks++;
    }
    task.run();
    synchronized (this) {
      runningTasks--;
      notifyAll();
    }
    return true;
  }

  /** Returns a task's result, and runs queued tasks until that result is ready. */
  public <T> T join(FutureTask<T> task) {
    while (!task.isDone() && runOldest(/* onPoolThread= */ false)) {}
    return await(task);
  }

  /**
   * Returns a task's result, or throws what it threw. Runs the task on this thread if no other has
   * started it.
   */
  public <T> T await(FutureTask<T> task) {
    try {
      task.run();
      return task.get();
    } catch (InterruptedException e) {
      throw context.interrupted();
    } catch (ExecutionException e) {
      switch (e.getCause()) {
        case Error error -> throw error;
        case RuntimeException unchecked -> throw unchecked;
        case IOException io -> throw new UncheckedIOException(io.getMessage(), io);
        case null, default -> throw new IllegalStateException(e);
      }
    }
  }

  /** Drops the queue and waits for the running tasks, so that what they read can be closed. */
  @Override
  public synchronized void close() {
    queued.clear();
    boolean interrupted = false;
    while (runningTasks > 0) {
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
}
