package dev.nearfind.cli.daemon;

import dev.nearfind.Environment;
import dev.nearfind.Results;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.host.OpenIndex;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.cli.host.Workload;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Hosts one search in the daemon. It throws for a command that needs its own JVM, because it would
 * behave differently here or could not be run again if the daemon died. A command that reads a
 * stream is an example.
 */
final class DaemonHost implements SearchHost {
  /**
   * The most bytes of pattern files that the running searches may have between them. More may not
   * fit the daemon's heap, and such lists gain little from a quick start.
   */
  static final int MAX_PATTERN_FILE_BYTES = 4 << 20;

  private static final Path PROC = Path.of("/proc");
  private static final int MAX_LINK_DEPTH = 40;

  /** The fingerprints of a larger baseline would take too much of the daemon's heap. */
  private static final long MAX_BASELINE_BYTES = 32 << 20;

  private final IndexCache indexes;
  private final ClientConnection client;
  private volatile @Nullable Results results;
  private volatile boolean cancelled;
  private final Semaphore freePatternBytes;
  private int heldPatternBytes;

  DaemonHost(IndexCache indexes, Semaphore freePatternBytes, ClientConnection client) {
    this.freePatternBytes = freePatternBytes;
    this.indexes = indexes;
    this.client = client;
  }

  @Override
  public void admit(Workload workload) {
    Path folder = workload.process().environment().workingFolder();
    List<Path> inputs = new ArrayList<>(workload.paths());
    inputs.addAll(workload.patternFiles());
    inputs.addAll(workload.baselines());
    if (workload.index() != null) {
      inputs.add(workload.index());
    }
    for (Path input : inputs) {
      File file = folder.resolve(input).toFile();
      if (input.equals(Workload.STANDARD_INPUT)
          || (!file.isFile() && !file.isDirectory() && file.exists())) {
        throw declined("it reads a stream");
      }
      if (leadsThroughProc(folder, input, 0)) {
        throw declined("a path means something else to each process");
      }
    }
    long patternBytes = 0;
    for (Path file : workload.patternFiles()) {
      patternBytes += folder.resolve(file).toFile().length();
    }
    if (patternBytes > MAX_PATTERN_FILE_BYTES || !freePatternBytes.tryAcquire((int) patternBytes)) {
      throw declined("there is no room for its list of patterns");
    }
    heldPatternBytes = (int) patternBytes;
    for (Path file : workload.baselines()) {
      if (folder.resolve(file).toFile().length() > MAX_BASELINE_BYTES) {
        throw declined("its baseline is large");
      }
    }
  }

  /** Makes room for other lists, once the command has ended. */
  void release() {
    freePatternBytes.release(heldPatternBytes);
    heldPatternBytes = 0;
  }

  /** Follows a path link by link. /dev/stdin and /dev/fd/63 are links into /proc/self. */
  private static boolean leadsThroughProc(Path realFolder, Path path, int depth) {
    Path current = path.isAbsolute() ? Path.of("/") : realFolder;
    try {
      for (Path name : path) {
        Path next = current.resolve(name).normalize();
        if (next.startsWith(PROC)) {
          return true;
        }
        if (Files.isSymbolicLink(next)) {
          if (depth == MAX_LINK_DEPTH
              || leadsThroughProc(current, Files.readSymbolicLink(next), depth + 1)) {
            return true;
          }
          next = next.toRealPath();
        }
        current = next;
      }
      return false;
    } catch (IOException brokenLink) {
      return true;
    }
  }

  /** So the daemon never holds an index's lock, and no file is made with its umask. */
  @Override
  public void admitIndexUpdate() {
    throw declined("it writes to the index");
  }

  private static CommandException declined(String reason) {
    return new CommandException("the daemon does not run this command: " + reason);
  }

  @Override
  public OpenIndex open(Path index, Environment environment) throws IOException {
    return indexes.open(index, environment);
  }

  @Override
  public void searchStarted(Results started) {
    results = started;
    if (cancelled) {
      started.cancel();
    }
    try {
      client.releaseOutput();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Stops the search, now or as soon as it starts. Any thread may call this. */
  void cancel() {
    cancelled = true;
    Results running = results;
    if (running != null) {
      running.cancel();
    }
  }
}
