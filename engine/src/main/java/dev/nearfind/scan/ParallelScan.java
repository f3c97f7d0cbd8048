package dev.nearfind.scan;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.result.RunningSearch;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.util.concurrent.ClosableQueue;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One search with no index, which reads its sources as it goes. Several threads each read a few
 * sources at a time, and the windows of a large source are shared with the threads that have
 * nothing to read.
 */
public final class ParallelScan implements PassageSource {
  /** Small files are read in groups, to spare the threads a handover for each. */
  private static final int JOB_SOURCES = 128;

  private static final long JOB_BYTES = 1 << 20;

  private final CompiledQuery query;
  private final SearchContext context;
  private final int threads;
  private final int maxWindowBytes;
  private final Predicate<String> filter;
  private final Iterator<? extends ScanSource> sources;
  private final OrderedExecutor executor;
  private final ClosableQueue<ScanJob> jobs;

  /** How many readers are at work, and do not wait for room in a queue. */
  private final AtomicInteger busyReaders = new AtomicInteger();

  private @Nullable ScanSource ahead;
  private long sourcesTaken;
  private int readers;
  private boolean started;
  private NeededText wanted = NeededText.NOTHING;
  private volatile @Nullable String skipped;
  private @Nullable ScanJob current;

  private ParallelScan(
      CompiledQuery query,
      SearchOptions options,
      Iterator<? extends ScanSource> sources,
      int maxWindowBytes) {
    this.query = query;
    this.sources = sources;
    this.maxWindowBytes = maxWindowBytes;
    context = new SearchContext(options.timeout());
    threads = options.threads();
    filter = options.documentFilter().orElse(name -> true);
    executor = new OrderedExecutor(threads, context);
    jobs = new ClosableQueue<>(4 * threads, context);
  }

  /** Returns a search of sources that come in the order of their names. */
  public static Results of(
      CompiledQuery query, SearchOptions options, Iterator<? extends ScanSource> sources) {
    return of(query, options, sources, Integer.MAX_VALUE);
  }

  /** The same with small windows, so that tests can make matches cross their edges. */
  public static Results of(
      CompiledQuery query,
      SearchOptions options,
      Iterator<? extends ScanSource> sources,
      int maxWindowBytes) {
    if (!options.paths().isEmpty()) {
      throw new IllegalArgumentException("paths in the search options narrow an index, not a scan");
    }
    ParallelScan scan = new ParallelScan(query, options, sources, maxWindowBytes);
    return new RunningSearch(query, options, scan.context, scan);
  }

  @Override
  public void start(NeededText wanted) {
    this.wanted = wanted;
  }

  /** A reader can block on its input for ever, so it gets a daemon thread of its own. */
  private void addReader() {
    readers++;
    busyReaders.incrementAndGet();
    Thread.ofPlatform().daemon().name("nearfind-scan").start(this::readJobs);
  }

  private void readJobs() {
    try {
      WindowingSink windowing = null;
      for (ScanJob job; (job = nextJob()) != null; ) {
        windowing =
            windowing != null
                ? windowing
                : new WindowingSink(query, context, executor, maxWindowBytes, job);
        job.run(windowing);
      }
    } catch (RuntimeException | Error e) {
      jobs.finish(e);
    } finally {
      busyReaders.decrementAndGet();
    }
  }

  private synchronized @Nullable ScanJob nextJob() {
    context.checkpoint();
    List<ScanSource> group = new ArrayList<>();
    for (long bytes = 0; bytes < JOB_BYTES && group.size() < JOB_SOURCES && hasSource(); ) {
      long size = requireNonNull(ahead).size();
      if (size >= JOB_BYTES && !group.isEmpty()) {
        break; // A large source is a job by itself, and the other threads help with its windows.
      }
      group.add(ahead);
      ahead = null;
      bytes += size;
    }
    if (group.isEmpty()) {
      jobs.finish(null);
      return null;
    }
    ScanJob job = new ScanJob(this, group, sourcesTaken);
    sourcesTaken += group.size();
    if (readers < threads && hasSource()) {
      addReader();
    }
    put(jobs, job);
    return job;
  }

  /** Adds to a queue for a reader, whose core is free for other work while it waits. */
  <T> void put(ClosableQueue<T> queue, T element) {
    busyReaders.decrementAndGet();
    try {
      queue.put(element);
    } finally {
      busyReaders.incrementAndGet();
    }
  }

  /**
   * Returns whether a window is worth passing to another thread. While every core has a reader,
   * that would only add a switch of threads for each window.
   */
  boolean hasIdleCore() {
    return busyReaders.get() < threads;
  }

  private boolean hasSource() {
    ahead = ahead == null && sources.hasNext() ? sources.next() : ahead;
    return ahead != null;
  }

  @Override
  public @Nullable Passage next() {
    if (!started) {
      started = true;
      addReader();
    }
    while (true) {
      ScanJob.Delivery delivery = current == null ? null : current.take();
      if (delivery == null) {
        current = jobs.take();
        if (current == null) {
          return null;
        }
        current.widenQueue();
        continue;
      }
      Passage passage = delivery.deliver();
      if (passage != null) {
        return passage;
      }
    }
  }

  @Override
  public void skip(String document) {
    skipped = document;
  }

  boolean wants(String document) {
    context.checkpoint();
    return !document.equals(skipped) && filter.test(document);
  }

  NeededText wanted() {
    return wanted;
  }

  int threads() {
    return threads;
  }

  SearchContext context() {
    return context;
  }

  OrderedExecutor executor() {
    return executor;
  }

  @Override
  public void close() {
    executor.close();
  }
}
