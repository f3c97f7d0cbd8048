package dev.nearfind.concurrent;

import dev.nearfind.verify.SearchContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;

/**
 * Runs tasks, oldest first, on threads of the common pool and on whichever thread waits for one. So
 * a search makes progress even when the pool is busy, and with one thread it uses no other.
 */
public final class OrderedExecutor implements AutoCloseable {
  private final SearchContext effort;
  private final int helpers;
  private final Deque<FutureTask<?>> waiting = new ArrayDeque<>();
  private int summoned;
  private int running;

  /** Makes a crew of {@code threads}, of which the thread that waits is one. */
  public OrderedExecutor(int threads, SearchContext effort) {
    this.effort = effort;
    helpers = threads - 1;
  }

  /** Queues a task, which must not wait for a later one. */
  public synchronized <T> FutureTask<T> submit(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    waiting.add(task);
    if (summoned < helpers) {
      summoned++;
      ForkJoinPool.commonPool().execute(this::help);
    }
    return task;
  }

  private void help() {
    while (runOldest(/* helper= */ true)) {}
  }

  private boolean runOldest(boolean helper) {
    FutureTask<?> task;
    synchronized (this) {
      task = waiting.poll();
      if (task == null) {
        summoned -= helper ? 1 : 0;
        return false;
      }
      running++;
    }
    task.run();
    synchronized (this) {
      running--;
      notifyAll();
    }
    return true;
  }

  /** Returns a task's result, and works on the queue while it is not there. */
  public <T> T join(FutureTask<T> task) {
    while (!task.isDone() && runOldest(/* helper= */ false)) {}
    return await(task);
  }

  /** Returns a task's result, or throws what it threw. It runs here if nobody has started it. */
  public <T> T await(FutureTask<T> task) {
    try {
      task.run();
      return task.get();
    } catch (InterruptedException e) {
      throw effort.interrupted();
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
    waiting.clear();
    boolean interrupted = false;
    while (running > 0) {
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
