package dev.nearfind.scan;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.result.Crew;
import dev.nearfind.result.Passage;
import dev.nearfind.result.Passages;
import dev.nearfind.result.RunningSearch;
import dev.nearfind.verify.Effort;
import dev.nearfind.verify.Plan;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The passages of sources that are read now. Several threads each read a few sources at a time, and
 * the windows of a large one are shared out too.
 */
public final class Scan implements Passages {
  /** Small files are read in groups, to spare the threads a handover for each. */
  private static final int JOB_SOURCES = 128;

  private static final long JOB_BYTES = 1 << 20;

  private final Plan plan;
  private final Effort effort;
  private final int threads;
  private final int maxWindowBytes;
  private final Predicate<String> filter;
  private final Iterator<? extends Source> sources;
  private final Crew crew;
  private final Handoff<Job> jobs;
  private @Nullable Source ahead;
  private long sourcesTaken;
  private int readers;
  private boolean started;
  private Around wanted = Around.NOTHING;
  private volatile @Nullable String skipped;
  private @Nullable Job current;

  private Scan(
      Plan plan, SearchOptions options, Iterator<? extends Source> sources, int maxWindowBytes) {
    this.plan = plan;
    this.sources = sources;
    this.maxWindowBytes = maxWindowBytes;
    effort = new Effort(options.timeout());
    threads = options.threads();
    filter = options.documentFilter().orElse(name -> true);
    crew = new Crew(threads, effort);
    jobs = new Handoff<>(4 * threads, effort);
  }

  /** Returns a search of sources that come in the order of their names. */
  public static Results of(Plan plan, SearchOptions options, Iterator<? extends Source> sources) {
    return of(plan, options, sources, Integer.MAX_VALUE);
  }

  /** The same with small windows, so that tests can make matches cross their edges. */
  public static Results of(
      Plan plan, SearchOptions options, Iterator<? extends Source> sources, int maxWindowBytes) {
    if (!options.paths().isEmpty()) {
      throw new IllegalArgumentException("paths in the search options narrow an index, not a scan");
    }
    Scan scan = new Scan(plan, options, sources, maxWindowBytes);
    return new RunningSearch(plan, options, scan.effort, scan);
  }

  @Override
  public void start(Around wanted) {
    this.wanted = wanted;
  }

  /** Readers can block on input for good, so they are threads of their own, and daemons. */
  private void addReader() {
    readers++;
    Thread.ofPlatform().daemon().name("nearfind-scan").start(this::readJobs);
  }

  private void readJobs() {
    try {
      Windower windower = null;
      for (Job job; (job = nextJob()) != null; ) {
        windower =
            windower != null ? windower : new Windower(plan, effort, crew, maxWindowBytes, job);
        job.run(windower);
      }
    } catch (RuntimeException | Error e) {
      jobs.finish(e);
    }
  }

  private synchronized @Nullable Job nextJob() {
    effort.checkpoint();
    List<Source> group = new ArrayList<>();
    for (long bytes = 0; bytes < JOB_BYTES && group.size() < JOB_SOURCES && hasSource(); ) {
      long size = requireNonNull(ahead).size();
      if (size >= JOB_BYTES && !group.isEmpty()) {
        break; // A large one is a job by itself, whose windows the other threads help with.
      }
      group.add(ahead);
      ahead = null;
      bytes += size;
    }
    if (group.isEmpty()) {
      jobs.finish(null);
      return null;
    }
    Job job = new Job(this, group, sourcesTaken);
    sourcesTaken += group.size();
    if (readers < threads && hasSource()) {
      addReader();
    }
    jobs.put(job);
    return job;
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
      Job.Delivery delivery = current == null ? null : current.take();
      if (delivery == null) {
        current = jobs.take();
        if (current == null) {
          return null;
        }
        current.promote();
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
    effort.checkpoint();
    return !document.equals(skipped) && filter.test(document);
  }

  Around wanted() {
    return wanted;
  }

  int threads() {
    return threads;
  }

  Effort effort() {
    return effort;
  }

  Crew crew() {
    return crew;
  }

  @Override
  public void close() {
    crew.close();
  }
}
