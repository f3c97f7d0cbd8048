package dev.nearfind.update;

import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.files.UpdateListener;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The threads that read and index files. The thread that owns this submits tasks, and runs the
 * callbacks that the workers queue for it.
 */
final class IndexingThreads implements AutoCloseable {
  /** The walk may be this many entries ahead, so that a progress bar knows its total early. */
  private static final int MAX_QUEUED = 100_000;

  /** Each thread makes a segment of its own, so another starts only for this much work. */
  private static final long MIN_BYTES_PER_THREAD = 1 << 20;

  private static final long OVERHEAD_BYTES_PER_FILE = 4096;
  private static final long POLL_MILLIS = 50;

  /** An entry to index, with callbacks that run on the owner's thread. */
  record Task(
      int root,
      WalkEntry entry,
      FileOptions options,
      Consumer<Notice> notices,
      Consumer<SourceMetadata> done) {}

  private final StoreWriter store;
  private final int maxThreads;
  private final OcrStore ocr;
  private final UpdateListener listener;
  private final List<Thread> threads = new ArrayList<>();
  private final BlockingQueue<Optional<Task>> tasks = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final BlockingQueue<Runnable> callbacks = new LinkedBlockingQueue<>(MAX_QUEUED);
  private final AtomicLong bytesDone = new AtomicLong();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile boolean allSubmitted;
  private long bytesFound;
  private long submitted;
  private long lastProgress = System.nanoTime();
  private int running;
  private volatile boolean stopped;

  IndexingThreads(StoreWriter store, int maxThreads, UpdateListener listener, OcrStore ocr) {
    this.ocr = ocr;
    this.store = store;
    this.maxThreads = maxThreads;
    this.listener = listener;
  }

  void submit(Task task) throws InterruptedException, IOException {
    bytesFound += sizeOf(task);
    unfinished.incrementAndGet();
    if (threads.size() < maxThreads
        && bytesFound + OVERHEAD_BYTES_PER_FILE * submitted++
            >= threads.size() * MIN_BYTES_PER_THREAD) {
      SourceWriter writer = store.writer(threads.size(), maxThreads);
      writer.shareWhen(() -> allSubmitted && unfinished.get() < maxThreads);
      FileIndexer indexer = new FileIndexer(writer, store.location().environment(), ocr);
      threads.add(Thread.ofPlatform().daemon().name("nearfind-index").start(() -> work(indexer)));
      running++;
    }
    enqueue(Optional.of(task));
  }

  private static long sizeOf(Task task) {
    return task.entry instanceof WalkEntry.File file ? file.size() : 0;
  }

  /** Waits until all the work is done and reported. */
  void finish() throws InterruptedException, IOException {
    allSubmitted = true;
    for (int i = 0; i < threads.size(); i++) {
      enqueue(Optional.empty());
    }
    while (running > 0) {
      runCallbacks(POLL_MILLIS);
    }
    store.checkpoint().finish();
    // Neither the last callbacks nor the flush notice an interrupt.
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
  }

  private void enqueue(Optional<Task> task) throws InterruptedException, IOException {
    while (!tasks.offer(task)) {
      runCallbacks(POLL_MILLIS);
    }
    runCallbacks(0);
  }

  private void runCallbacks(long waitMillis) throws InterruptedException, IOException {
    for (Runnable callback = callbacks.poll(waitMillis, TimeUnit.MILLISECONDS);
        callback != null;
        callback = callbacks.poll()) {
      callback.run();
    }
    store.checkpoint().saveIfDue();
    if (System.nanoTime() - lastProgress > TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS)) {
      lastProgress = System.nanoTime();
      listener.progress(bytesDone.get(), bytesFound);
    }
  }

  private void work(FileIndexer indexer) {
    try {
      while (!stopped) {
        Optional<Task> task = tasks.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (task != null && task.isEmpty()) {

          post(() -> running--);
          return;
        } else if (task != null) {
          runTask(task.get(), indexer);
        }
      }
    } catch (RuntimeException | Error e) {
      post(
          () -> {
            throw e;
          });
    } catch (InterruptedException e) {
      post(
          () -> {
            throw new UncheckedIOException(
                new InterruptedIOException("a thread of the update was interrupted"));
          });
    }
  }

  private void runTask(Task task, FileIndexer indexer) throws InterruptedException {
    long[] bytesLeft = {sizeOf(task)};
    IntConsumer onText =
        length -> {
          if (stopped) {
            throw new TextSink.Stopped(null);
          }
          bytesDone.addAndGet(Math.min(bytesLeft[0], length));
          bytesLeft[0] -= Math.min(bytesLeft[0], length);
        };
    SourceMetadata metadata =
        indexer.index(
            task.root,
            task.entry,
            task.options,
            notice -> post(() -> task.notices.accept(notice)),
            onText);
    bytesDone.addAndGet(bytesLeft[0]);
    unfinished.decrementAndGet();
    post(() -> task.done.accept(metadata));
  }

  private void post(Runnable callback) {
    while (!stopped && !callbacks.offer(callback)) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
  }

  /** Stops the threads, and waits for them. They are never interrupted: that would close files. */
  @Override
  public void close() {
    stopped = true;
    boolean interrupted = Thread.interrupted();
    for (Thread thread : threads) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
