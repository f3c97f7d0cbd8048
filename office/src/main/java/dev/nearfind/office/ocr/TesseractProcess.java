package dev.nearfind.office.ocr;

import dev.nearfind.Environment;
import dev.nearfind.read.io.TransientFault;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Runs Tesseract once. The process is killed on a timeout, an interrupt or the JVM's exit. */
final class TesseractProcess {
  /** A process that a signal has ended has this status plus the number of the signal. */
  private static final int SIGNAL_STATUS = 128;

  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(TesseractProcess::kill)));
  }

  private TesseractProcess() {}

  /** Returns the standard output of a command that has succeeded. */
  static String run(List<String> command, Environment environment, byte[] input, Duration limit)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().clear();
    builder.environment().putAll(environment.variables());
    builder.environment().put("OMP_THREAD_LIMIT", "1");
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw TransientFault.OCR_FAILED.with(" to start: " + e.getMessage(), e);
    }
    RUNNING.add(process);
    try {
      // Reading and writing a pipe cannot be interrupted, so another thread does both.
      FutureTask<String> output = new FutureTask<>(() -> exchange(process, input));
      Thread.ofPlatform().name("nearfind-tesseract").daemon().start(output);
      return output.get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw TransientFault.OCR_TIMEOUT.with(" of " + limit.toSeconds() + " seconds", e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException failure
          ? failure
          : TransientFault.OCR_FAILED.with("", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      kill(process);
      RUNNING.remove(process);
    }
  }

  /** Tesseract reads all its input before it writes, so the two pipes cannot block each other. */
  private static String exchange(Process process, byte[] input)
      throws IOException, InterruptedException {
    try (OutputStream in = process.getOutputStream()) {
      in.write(input);
    } catch (IOException endedEarly) {
      // Its exit status says more than a broken pipe does.
    }
    try (InputStream out = process.getInputStream()) {
      String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        int status = process.exitValue();
        throw TransientFault.OCR_FAILED.with(
            status > SIGNAL_STATUS
                ? ": it was ended by signal " + (status - SIGNAL_STATUS)
                : " with exit status " + status + "; the image may be damaged",
            null);
      }
      return text;
    }
  }

  /** The program may be a script that has started the real one. */
  private static void kill(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
