package dev.nearfind.cli.daemon;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.nearfind.cli.host.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * The life of the resident process. It keeps slots open for clients, gives memory back when it is
 * idle, and ends when it has long been idle, its install has changed, or another has replaced it.
 */
public final class Daemon {
  /** After how long without a search it frees its memory, checks that it has, and ends. */
  record IdleLimits(Duration release, Duration checkMemory, Duration exit) {
    static final IdleLimits DEFAULT =
        new IdleLimits(Duration.ofSeconds(30), Duration.ofSeconds(55), Duration.ofMinutes(10));
  }

  private static final int TICK_MILLIS = 500;

  /**
   * Once it has been idle this long, it makes way for the daemon of a caller that it cannot serve.
   */
  private static final Duration YIELD_AFTER = Duration.ofMinutes(2);

  /** If it holds more than this once it has freed what it can, it ends. */
  private static final long MAX_IDLE_KILOBYTES = 280_000;

  private final DaemonFiles files;
  private final Path folder;
  private final InstallWatch install;
  private final IdleLimits limits;
  private final CommandRunner runner;
  private final ProcessIdentity identity = ProcessIdentity.of(Path.of("/proc/self"));
  private final IndexCache indexes = new IndexCache();
  private final Semaphore freePatternBytes = new Semaphore(DaemonHost.MAX_PATTERN_FILE_BYTES);
  private final AtomicInteger sessions = new AtomicInteger();
  private volatile long lastSearchNanos = System.nanoTime();
  private volatile boolean retired;
  private long searches;

  Daemon(
      DaemonFiles files, Path folder, InstallWatch install, IdleLimits limits, CommandRunner runner)
      throws IOException {
    this.files = files;
    this.folder = folder;
    this.install = install;
    this.limits = limits;
    this.runner = runner;
  }

  /**
   * Serves from a folder that {@link DaemonControl} has made, and returns when it is time to exit.
   */
  public static void serve(Path folder, CommandRunner runner)
      throws IOException, InterruptedException {
    // Clients send UTF-8, and Java encodes file names by the locale that it started in.
    if ("UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
      DaemonFiles files = new DaemonFiles(Launcher.daemonPrefix().orElseThrow());
      new Daemon(files, folder, InstallWatch.ofThisJvm(folder), IdleLimits.DEFAULT, runner).run();
    }
  }

  void run() throws IOException, InterruptedException {
    try (SlotPool slots = new SlotPool(folder, slot -> new Session(slot, this).run())) {
      slots.open();
      writeCount();
      long started = lastSearchNanos;
      BooleanSupplier awaitsFirstClient =
          () -> !retired && sessions.get() == 0 && lastSearchNanos == started;
      Thread warmUp =
          Thread.ofPlatform()
              .daemon()
              .start(() -> WarmUpScans.run(folder, runner, awaitsFirstClient));
      long releasedAfter = started - 1;
      while (!retired) {
        Thread.sleep(TICK_MILLIS);
        slots.discardAbandoned();
        indexes.closeStale();
        long lastSearch = lastSearchNanos;
        if (!install.isUnchanged()
            || !isPublished()
            || !slots.isUsable()
            || isIdleFor(limits.exit())) {
          retire();
        } else if (lastSearch != releasedAfter && isIdleFor(limits.release())) {
          releasedAfter = lastSearch;
          indexes.closeAll();
          System.gc();
        } else if (isIdleFor(limits.checkMemory()) && holdsTooMuch()) {
          retire();
        }
      }
      warmUp.join();
      // With no address, the next search can start another daemon while this one finishes.
      if (isPublished()) {
        Files.deleteIfExists(files.address());
      }
      while (sessions.get() > 0) {
        Thread.sleep(TICK_MILLIS / 10);
      }
    } finally {
      indexes.closeAll();
    }
    DaemonFiles.deleteTree(folder);
  }

  private boolean isPublished() {
    return files.publishedFolder().equals(Optional.of(folder));
  }

  private boolean isIdleFor(Duration time) {
    return sessions.get() == 0 && System.nanoTime() - lastSearchNanos > time.toNanos();
  }

  private static boolean holdsTooMuch() {
    return DaemonFiles.contentOf(Path.of("/proc/self/status"))
        .lines()
        .filter(line -> line.startsWith("RssAnon:"))
        .anyMatch(line -> Long.parseLong(line.replaceAll("\\D", "")) > MAX_IDLE_KILOBYTES);
  }

  /** Takes no more searches, and ends once those that run have ended. */
  void retire() {
    retired = true;
  }

  /** Returns whether a caller's command would run here as it does cold. */
  boolean accepts(Caller caller) {
    if (!install.isCurrent()) {
      retire();
    } else if (!caller.identity().equals(identity)) {
      // A daemon that one unusual caller started must not keep the usual ones from having theirs.
      if (System.nanoTime() - lastSearchNanos > YIELD_AFTER.toNanos()) {
        retire();
      }
      return false;
    }
    return !retired;
  }

  CommandRunner runner() {
    return runner;
  }

  IndexCache indexes() {
    return indexes;
  }

  Semaphore freePatternBytes() {
    return freePatternBytes;
  }

  void sessionStarted() {
    sessions.incrementAndGet();
  }

  void sessionEnded(boolean served) {
    if (served) {
      lastSearchNanos = System.nanoTime();
    }
    sessions.decrementAndGet();
  }

  synchronized void countSearch() throws IOException {
    searches++;
    writeCount();
  }

  /** A count in the file shows that the daemon is ready. It is not truncated, as it only grows. */
  private synchronized void writeCount() throws IOException {
    Files.writeString(
        folder.resolve(DaemonFiles.COUNT_FILE), Long.toString(searches), CREATE, WRITE);
  }
}
