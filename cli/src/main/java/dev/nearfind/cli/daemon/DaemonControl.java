package dev.nearfind.cli.daemon;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.nearfind.cli.host.Launcher;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Starts and stops the daemon, from the JVM of a command. */
public final class DaemonControl {
  private static final List<String> JVM_FLAGS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-Xlog:disable",
          "-XX:-UsePerfData",
          "-Djava.awt.headless=true",
          "-Dnearfind.vectors=true",
          "-Dnearfind.resident=true",
          // The heap of a cold run, but at most 2 GB. It shrinks again in one full collection.
          "-XX:+UseSerialGC",
          "-XX:ErgoHeapSizeLimit=2g",
          "-XX:-ShrinkHeapInSteps",
          "-XX:SoftRefLRUPolicyMSPerMB=5",
          "-XX:TrimNativeHeapInterval=15000",
          // One search's lack of memory could fail the others. So the daemon exits, and leaves word
          // for their clients to go on cold.
          "-XX:+ExitOnOutOfMemoryError",
          "-XX:OnOutOfMemoryError=echo out-of-memory | tee -a slot.*/claim",
          // A crash report could hold patterns.
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash");

  /** The heap never shrinks below its first size, which by default grows with the machine. */
  private static final String MIN_HEAP = "-Xms96m";

  /** The daemon keeps no other variable of the caller who happened to start it. */
  private static final Set<String> INHERITED_VARIABLES =
      Set.of("PATH", "LC_ALL", "LD_LIBRARY_PATH", "LD_PRELOAD", "TMPDIR", "TZ");

  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
  private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(10);
  private static final int POLL_MILLIS = 10;

  /** A running daemon. */
  record Running(ProcessHandle process, Path folder) {}

  private final DaemonFiles files;

  DaemonControl(Path prefix) {
    files = new DaemonFiles(prefix);
  }

  /** Starts the daemon without waiting for it. A failure is silent: searches then stay cold. */
  public static void startInBackground() {
    try {
      DaemonControl control = new DaemonControl(Launcher.daemonPrefix().orElseThrow());
      if (!control.isStartingOrJustFailedTo()) {
        control.start();
      }
    } catch (IOException | RuntimeException e) {
      // 'nearfind daemon start' reports the reason.
    }
  }

  /** Where a daemon cannot run, this keeps every search from starting a JVM in vain. */
  private boolean isStartingOrJustFailedTo() {
    long recently = System.currentTimeMillis() - START_TIMEOUT.toMillis();
    return files
        .publishedFolder()
        .filter(
            folder ->
                folder.toFile().lastModified() > recently
                    && Files.notExists(folder.resolve(DaemonFiles.COUNT_FILE)))
        .isPresent();
  }

  Optional<Running> find() {
    return files
        .publishedFolder()
        .flatMap(
            folder -> DaemonFiles.processIn(folder).map(process -> new Running(process, folder)));
  }

  /** Returns the daemon that runs, or else a new one, which may not be ready yet. */
  Running start() throws IOException {
    try (FileChannel lock = FileChannel.open(files.lock(), CREATE, WRITE)) {
      if (!await(() -> tryLock(lock), LOCK_TIMEOUT)) {
        throw new IOException("another command is starting or stopping the daemon");
      }
      Optional<Running> running = find();
      if (running.isPresent()) {
        return running.get();
      }
      for (Path old : files.daemonFolders()) {
        if (DaemonFiles.processIn(old).isEmpty()) {
          DaemonFiles.deleteTree(old);
        }
      }
      Path folder = files.createDaemonFolder();
      ProcessHandle process = spawn(folder);
      files.publish(process.pid(), folder);
      return new Running(process, folder);
    }
  }

  private static boolean tryLock(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The child gets no open file of the caller's, and setsid takes it away from the terminal. */
  private ProcessHandle spawn(Path folder) throws IOException {
    List<String> flags = new ArrayList<>(JVM_FLAGS);
    for (String flag : Launcher.flags()) {
      if (flag.startsWith("-Xmx") || flag.startsWith("--sun-misc-unsafe")) {
        flags.add(flag);
      }
    }
    if (flags.stream().noneMatch(flag -> flag.startsWith("-Xmx"))) {
      flags.add(MIN_HEAP);
    }
    flags.addAll(Launcher.daemonProperties());
    List<String> command = new ArrayList<>(List.of("setsid"));
    command.addAll(Launcher.javaCommand(flags, List.of(folder.toString())));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().keySet().retainAll(INHERITED_VARIABLES);
    return builder.start().toHandle();
  }

  /** Waits until a daemon takes searches, and returns false if it ended or hung instead. */
  static boolean awaitReady(Running daemon) throws InterruptedIOException {
    Path count = daemon.folder().resolve(DaemonFiles.COUNT_FILE);
    await(() -> count.toFile().length() > 0 || !isAlive(daemon.folder()), START_TIMEOUT);
    return count.toFile().length() > 0 && isAlive(daemon.folder());
  }

  /** Ends every daemon of this install, hung ones too, and returns whether there was one. */
  boolean stop() throws IOException {
    boolean found = false;
    try (FileChannel lock = FileChannel.open(files.lock(), CREATE, WRITE)) {
      await(() -> tryLock(lock), LOCK_TIMEOUT);
      Files.deleteIfExists(files.address());
      Files.deleteIfExists(files.lastSearch());
      for (Path folder : files.daemonFolders()) {
        Optional<ProcessHandle> process = DaemonFiles.processIn(folder);
        if (process.isPresent()) {
          found = true;
          kill(process.get());
        }
        DaemonFiles.deleteTree(folder);
      }
    }
    return found;
  }

  /** A daemon has nothing to save, so it needs no orderly end. Its children are OCR programs. */
  private static void kill(ProcessHandle daemon) throws IOException {
    List<ProcessHandle> children = daemon.descendants().toList();
    daemon.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    // Unlike isAlive, this is false for a process that has ended and is yet to be reaped.
    Path workingFolder = Path.of("/proc/" + daemon.pid() + "/cwd");
    if (!await(() -> !Files.exists(workingFolder), START_TIMEOUT)) {
      throw new IOException("the daemon (process " + daemon.pid() + ") does not end");
    }
  }

  private static boolean isAlive(Path folder) {
    return DaemonFiles.processIn(folder).isPresent();
  }

  private static boolean await(BooleanSupplier condition, Duration timeout)
      throws InterruptedIOException {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > timeout.toNanos()) {
        return false;
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted while waiting for the daemon");
      }
    }
    return true;
  }
}
