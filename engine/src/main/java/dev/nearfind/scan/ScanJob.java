package dev.nearfind.scan;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.window.SearchContext;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource.NeededText;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.sink.GuardedSink;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.util.concurrent.ClosableQueue;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Some consecutive sources, which one thread reads, and the queue by which their results reach the
 * user's thread. The queue is bounded, so a job that is far ahead of its turn waits.
 */
final class ScanJob implements WindowingSink.WindowConsumer {
  /** One entry of the queue, run on the user's thread. */
  interface Delivery {
    @Nullable Passage deliver();
  }

  /**
   * The memory of the results that a job may queue beyond its count. A PDF has a small passage for
   * each page with a match, and by count alone its reader would wait after a few pages.
   */
  private static final int READ_AHEAD_BYTES = 2 << 20;

  private static final int BYTES_PER_DELIVERY = 512;
  private static final int BYTES_PER_MATCH = 32;

  private final ParallelScan scan;
  private final List<ScanSource> sources;
  private final long firstNumber;
  private final ClosableQueue<Delivery> deliveries;

  /** While an archive is read: its passages, which wait to be put in order of name. */
  private @Nullable PassageSpool spool;

  private final List<PassageSpool.Handle> unsorted = new ArrayList<>();
  private boolean textMatched;
  private long readAheadLeft = READ_AHEAD_BYTES;

  ScanJob(ParallelScan scan, List<ScanSource> sources, long firstNumber) {
    this.scan = scan;
    this.sources = sources;
    this.firstNumber = firstNumber;
    deliveries = new ClosableQueue<>(sources.size() + 2, scan.context());
  }

  /** Called when this job is next in the results. A longer queue lets it keep all threads busy. */
  void widenQueue() {
    deliveries.increaseCapacity(2 * scan.threads());
  }

  /** Returns the next delivery, or null after the last. */
  @Nullable Delivery take() {
    return deliveries.take();
  }

  void run(WindowingSink windowing) {
    try {
      for (int i = 0; i < sources.size(); i++) {
        ScanSource source = sources.get(i);

        windowing.begin(source, firstNumber + i, this);
        try {
          read(source, windowing);
          deliverMembers();
        } finally {
          closeSpool();
        }
      }
      deliveries.finish(null);
    } catch (IOException e) {
      deliveries.finish(new UncheckedIOException(e.getMessage(), e));
    } catch (RuntimeException | Error e) {
      deliveries.finish(e);
    }
  }

  private void read(ScanSource source, WindowingSink windowing) throws IOException {
    try {
      source.read(new GuardedSink(windowing), this::runInTurn);
    } catch (TextSink.Stopped stopped) {
      GuardedSink.rethrow(stopped);
    }
    windowing.endText();
  }

  private void runInTurn(Runnable action) {
    try {
      deliver(
          () -> {
            action.run();
            return null;
          },
          0);
    } catch (SearchContext.CutShort e) {
      throw new TextSink.Stopped(e);
    }
  }

  @Override
  public boolean wants(String document) {
    return scan.wants(document);
  }

  @Override
  public NeededText wanted() {
    return scan.wanted();
  }

  @Override
  public FutureTask<WindowingSink.VerifiedWindow> verify(
      Callable<WindowingSink.VerifiedWindow> work, boolean more) {
    OrderedExecutor executor = scan.executor();
    if (more && sources.size() == 1 && spool == null && scan.hasIdleCore()) {
      FutureTask<WindowingSink.VerifiedWindow> task = executor.submit(work);
      scan.put(deliveries, () -> executor.join(task).passage());
      return task;
    }
    FutureTask<WindowingSink.VerifiedWindow> task = new FutureTask<>(work);
    Passage passage = executor.await(task).passage();
    if (passage != null && spool != null) {
      keep(passage, spool);
    } else if (passage != null) {
      deliver(passage);
    }
    return task;
  }

  private void deliver(Passage passage) {
    deliver(
        () -> passage, passage.bytes().length + (long) BYTES_PER_MATCH * passage.spans().size());
  }

  /** Queues a result that is ready. While the read-ahead has room for it, it takes no place. */
  private void deliver(Delivery result, long bytes) {
    long cost = bytes + BYTES_PER_DELIVERY;
    if (cost > readAheadLeft) {
      scan.put(deliveries, result);
      return;
    }
    readAheadLeft -= cost;
    deliveries.increaseCapacity(1);
    scan.put(
        deliveries,
        () -> {
          deliveries.increaseCapacity(-1);
          return result.deliver();
        });
  }

  /**
   * Holds a passage of an archive. The passages of a text are dropped once it ends with no match.
   */
  private void keep(Passage passage, PassageSpool in) {
    textMatched = (textMatched && passage.position().bytes() > 0) || passage.spans().size() > 0;
    unsorted.add(in.put(passage));
    while (passage.last()
        && !textMatched
        && !unsorted.isEmpty()
        && unsorted.getLast().head().origin().equals(passage.origin())) {
      in.discard(unsorted.removeLast());
    }
  }

  @Override
  public void expectMembers() {
    spool = new PassageSpool();
  }

  private void closeSpool() {
    if (spool != null) {
      spool.close();
      spool = null;
    }
  }

  private void deliverMembers() {
    unsorted.sort(
        (a, b) -> Utf8.compare(a.head().origin().document(), b.head().origin().document()));
    for (PassageSpool.Handle handle : unsorted) {
      deliver(requireNonNull(spool).take(handle));
    }
    unsorted.clear();
  }
}
