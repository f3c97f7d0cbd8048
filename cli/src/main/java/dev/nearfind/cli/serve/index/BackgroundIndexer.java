package dev.nearfind.cli.serve.index;

import dev.nearfind.IndexException;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.index.IndexStatus;
import dev.nearfind.index.Indexer;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Implements {@code serve --watch}: updates the index on its own thread when files change. */
public final class BackgroundIndexer implements Closeable {
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);
  private static final int MAX_REMEMBERED_LINES = 10_000;

  /**
   * When to update.
   *
   * @param quiet how long the files must have been left alone
   * @param longestWait how long files that keep changing may put an update off
   * @param retry how soon a failed update is tried again
   * @param fullCheck how often the files are compared with the index, in case a notification is
   *     missed
   */
  public record Timing(Duration quiet, Duration longestWait, Duration retry, Duration fullCheck) {
    public static final Timing DEFAULT =
        new Timing(
            Duration.ofMillis(250),
            Duration.ofSeconds(3),
            Duration.ofSeconds(1),
            Duration.ofMinutes(1));
  }

  private final LiveIndex index;
  private final WorkingFolder workingFolder;
  private final Timing timing;
  private final Consumer<String> log;
  private final Thread thread =
      Thread.ofPlatform().name("nearfind-watch").daemon().unstarted(this::run);
  private final Set<String> logged = new HashSet<>();
  private volatile boolean stopping;
  private volatile @Nullable String updateProblem;
  private volatile @Nullable String rootProblem;
  private @Nullable DirectoryWatcher events;
  private Map<Path, FileOptions> roots = Map.of();
  private long rootsCommit;
  private long nextFullCheck = System.nanoTime();
  private boolean stale = true;

  public BackgroundIndexer(LiveIndex index, Timing timing, Consumer<String> log) {
    this.index = index;
    workingFolder = new WorkingFolder(index.environment());
    this.timing = timing;
    this.log = log;
  }

  public void start() {
    thread.start();
  }

  /** Returns why the index, or a root of it, is not being updated; null if all is well. */
  public @Nullable String problem() {
    String failure = updateProblem;
    return failure != null ? failure : rootProblem;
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
    if (System.nanoTime() - nextFullCheck >= 0) {
      nextFullCheck = System.nanoTime() + timing.fullCheck.toNanos();
      listenAfresh();
      stale = stale || filesDiffer();
      checkRoots();
    }
    if (stale) {
      if (events != null) {
        events.register();
      }
      update();
      stale = false;
      updateProblem = null;
      followRoots(); // The update drops a root that was deleted from within another.
      checkRoots();
    }
    if (events == null) {
      Thread.sleep(timing.retry);
    } else if (events.await(timing.retry)) {
      stale = true;
      debounce(events);
    }
  }

  /**
   * Reads the roots of each new commit. It throws while there is no index, so that a deleted index
   * is not created again.
   */
  private void followRoots() throws IOException {
    try (OpenCommit commit = index.latest()) {
      if (commit.id() == rootsCommit) {
        return;
      }
      try (IndexStatus status = IndexStatus.open(index.folder(), index.environment())) {
        if (!roots.equals(status.roots())) {
          roots = status.roots();
          nextFullCheck = System.nanoTime();
        }
      }
      rootsCommit = commit.id();
    }
  }

  private void listenAfresh() throws IOException {
    try {
      events = events != null ? events : new DirectoryWatcher(index, this::logOnce);
    } catch (IOException | UnsupportedOperationException e) {
      logOnce("the files cannot be watched (" + e.getMessage() + "), so changes may show late");
      return;
    }
    events.invalidate();
    events.register();
  }

  /** Reports the roots that cannot be followed. Searches go on with what the index has of them. */
  private void checkRoots() {
    List<Path> lost = lostRoots();
    String why = lost.isEmpty() ? null : describeLost(lost.getFirst(), lost.size() - 1);
    if (why != null && !why.equals(rootProblem)) {
      log.accept(why);
    }
    rootProblem = why;
  }

  private List<Path> lostRoots() {
    return roots.keySet().stream().filter(root -> !Files.isReadable(root)).toList();
  }

  private String describeLost(Path root, int others) {
    return "the root "
        + workingFolder.shown(root)
        + (Files.notExists(root)
            ? " was renamed or deleted, so its results are out of date;"
                + " 'nearfind index' with its new path adds it again, and 'nearfind remove' drops it"
            : " cannot be read, so its results may be out of date")
        + (others == 0 ? "" : " (and " + HumanUnits.of(others, "more root") + ")");
  }

  private void stopListening() {
    try (DirectoryWatcher old = events) {
      events = null;
    } catch (IOException e) {
      logOnce("the watch did not end cleanly: " + e.getMessage());
    }
  }

  private void debounce(DirectoryWatcher source) throws InterruptedException {
    long first = System.nanoTime();
    long last = first;
    for (long now = first;
        now - last < timing.quiet.toNanos() && now - first < timing.longestWait.toNanos(); ) {
      boolean changed = source.await(timing.quiet);
      now = System.nanoTime();
      last = changed ? now : last;
    }
  }

  /** Compares the files with the index without the write lock, which another writer may need. */
  private boolean filesDiffer() throws IOException {
    AtomicBoolean differ = new AtomicBoolean();
    try (IndexStatus status = IndexStatus.open(index.folder(), index.environment())) {
      status.forEachChange(
          (change, name) -> differ.compareAndSet(false, change != IndexStatus.Change.UNREACHABLE));
    }
    return differ.get();
  }

  private void update() throws IOException {
    index.refresh();
    try (Indexer indexer = Indexer.open(index.folder(), index.environment())) {
      // The other cores are for the queries.
      indexer.setThreads(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
      Set<String> lostRoots = new HashSet<>(); // These get a message of their own.
      lostRoots().forEach(root -> lostRoots.add(workingFolder.shown(root)));
      indexer.setListener(
          notice -> {
            if (notice.kind() != Notice.Kind.SKIPPED && !lostRoots.contains(notice.document())) {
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
    String why = ErrorMessages.describe(cause, workingFolder);
    if (!why.equals(updateProblem)) {
      log.accept("cannot update the index for now: " + why);
    }
    updateProblem = why;
    stale = true;
    // Retry soon after a held lock or a missing index. Other failures, such as a full disk,
    // cost a whole update each time.
    boolean cheap =
        cause instanceof IndexException e && e.reason() != IndexException.Reason.DAMAGED;
    Thread.sleep(cheap ? timing.retry : timing.retry.multipliedBy(15));
  }

  /**
   * Logs a line once. Each update meets the same problems, and if the log file is watched, each
   * line would start another update.
   */
  private void logOnce(String line) {
    if (logged.size() == MAX_REMEMBERED_LINES) {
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
      thread.join(STOP_TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
