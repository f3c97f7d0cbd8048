package dev.nearfind.cli.serve;

import dev.nearfind.IndexException;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.index.IndexStatus;
import dev.nearfind.index.Indexer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the index up to date with its files, on a thread of its own. */
final class Watcher implements Closeable {
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);
  private static final int LINES_REMEMBERED = 10_000;

  /**
   * When to update.
   *
   * @param quiet how long the files must have been left alone
   * @param longestWait how long files that keep changing may put an update off
   * @param retry how soon a failed update is tried again
   * @param sweep how often the files are compared with the index, in case a notification is missed
   */
  record Pace(Duration quiet, Duration longestWait, Duration retry, Duration sweep) {
    static final Pace DEFAULT =
        new Pace(
            Duration.ofMillis(250),
            Duration.ofSeconds(3),
            Duration.ofSeconds(1),
            Duration.ofMinutes(1));
  }

  private final LiveIndex index;
  private final Pace pace;
  private final Consumer<String> log;
  private final Thread thread =
      Thread.ofPlatform().name("nearfind-watch").daemon().unstarted(this::run);
  private final Set<String> logged = new HashSet<>();
  private volatile boolean stopping;
  private volatile @Nullable String problem;
  private @Nullable FolderEvents events;
  private Map<Path, FileOptions> roots = Map.of();
  private long rootsCommit;
  private long nextSweep = System.nanoTime();
  private boolean stale = true;

  Watcher(LiveIndex index, Pace pace, Consumer<String> log) {
    this.index = index;
    this.pace = pace;
    this.log = log;
  }

  void start() {
    thread.start();
  }

  /** Returns why the index is not being updated, if it is not. */
  @Nullable String problem() {
    return problem;
  }

  private void run() {
    try {
      while (!stopping) {
        try {
          step();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          postpone(e);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } finally {
      stopListening();
    }
  }

  private void step() throws IOException, InterruptedException {
    followRoots();
    if (System.nanoTime() - nextSweep >= 0) {
      nextSweep = System.nanoTime() + pace.sweep.toNanos();
      listen();
      stale = stale || filesDiffer();
    }
    if (stale) {
      update();
      stale = false;
    }
    problem = null;
    if (events == null) {
      Thread.sleep(pace.retry);
    } else if (events.await(pace.retry)) {
      stale = true;
      debounce(events);
    }
  }

  /** Reads the roots of each new commit. This throws while there is no index, so none is made. */
  private void followRoots() throws IOException {
    try (Commit commit = index.latest()) {
      if (commit.id() == rootsCommit) {
        return;
      }
      try (IndexStatus status = IndexStatus.open(index.folder())) {
        if (!roots.equals(status.roots())) {
          roots = status.roots();
          stopListening();
          nextSweep = System.nanoTime();
        }
      }
      rootsCommit = commit.id();
    }
  }

  private void listen() {
    try {
      if (events == null) {
        events = new FolderEvents(index.folder(), roots, this::logOnce);
      } else {
        events.registerAll();
      }
    } catch (IOException | UnsupportedOperationException e) {
      logOnce("the files cannot be watched (" + e.getMessage() + "), so changes may show late");
    }
  }

  private void stopListening() {
    try (FolderEvents old = events) {
      events = null;
    } catch (IOException e) {
      logOnce("the watch did not end cleanly: " + e.getMessage());
    }
  }

  private void debounce(FolderEvents source) throws IOException, InterruptedException {
    long first = System.nanoTime();
    long last = first;
    for (long now = first;
        now - last < pace.quiet.toNanos() && now - first < pace.longestWait.toNanos(); ) {
      boolean changed = source.await(pace.quiet);
      now = System.nanoTime();
      last = changed ? now : last;
    }
  }

  /** Compares without the lock, so that an idle server never stands in another writer's way. */
  private boolean filesDiffer() throws IOException {
    AtomicBoolean differ = new AtomicBoolean();
    try (IndexStatus status = IndexStatus.open(index.folder())) {
      status.forEachChange(
          (change, name) -> differ.compareAndSet(false, change != IndexStatus.Change.UNREACHABLE));
    }
    return differ.get();
  }

  private void update() throws IOException {
    index.refresh();
    try (Indexer indexer = Indexer.open(index.folder())) {
      // The other cores are for the queries.
      indexer.setThreads(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
      indexer.setListener(
          notice -> {
            if (notice.kind() != Notice.Kind.SKIPPED) {
              logOnce(notice.toString());
            }
          });
      indexer.syncAll();
      indexer.commit();
    }
  }

  private void postpone(Throwable cause) throws InterruptedException {
    if (stopping) {
      return;
    }
    String why = ErrorMessages.describe(cause);
    if (!why.equals(problem)) {
      log.accept("cannot update the index for now: " + why);
    }
    problem = why;
    stale = true;
    // A lock or a missing index is cheap to look at again. A full disk costs a whole update.
    boolean cheap =
        cause instanceof IndexException e && e.reason() != IndexException.Reason.DAMAGED;
    Thread.sleep(cheap ? pace.retry : pace.retry.multipliedBy(15));
  }

  /** Each update meets the same problems, and the log may itself be among the watched files. */
  private void logOnce(String line) {
    if (logged.size() == LINES_REMEMBERED) {
      logged.clear();
    }
    if (!stopping && logged.add(line)) {
      log.accept(line);
    }
  }

  /** Abandons an update that is under way, which leaves the index as it was. */
  @Override
  public void close() {
    stopping = true;
    thread.interrupt();
    try {
      thread.join(STOP_PATIENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
