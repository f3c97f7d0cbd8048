package dev.nearfind.office.guard;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Runs a parser on a thread of its own, so that the caller can give up on one that hangs. What the
 * parser extracts still reaches the sink on the caller's thread.
 *
 * <p>The limit is on the parser's processor time, so a busy machine, a slow disk or a slow consumer
 * of results never costs a document. Java cannot kill a thread: a parser that is given up on is
 * interrupted, and fails at its next read or write.
 */
public final class ParserThread {
  /** The limit is generous, since it is only meant to end a parser that would never finish. */
  private static final Duration BASE_LIMIT = Duration.ofSeconds(30);

  private static final Duration LIMIT_PER_MIB = Duration.ofSeconds(30);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(500);
  private static final Duration CLEANUP_WAIT = Duration.ofSeconds(2);
  private static final long STACK_BYTES = 4 << 20;

  /** Reads one document, and returns whether the content was one. */
  public interface Parser {
    boolean parse(ExtractedTextSink into) throws IOException;
  }

  private final QueuedSink queue;
  private final Thread thread;
  private boolean result;
  private @Nullable Throwable fault;

  private ParserThread(Parser parser, ExtractedTextSink into) {
    queue = new QueuedSink(into);
    thread = new Thread(null, () -> parse(parser), "nearfind-parser", STACK_BYTES);
    thread.setDaemon(true);
  }

  /** Returns the processor time that a file of this size may take. */
  public static Duration limitFor(long fileBytes) {
    return BASE_LIMIT.plus(LIMIT_PER_MIB.multipliedBy(fileBytes).dividedBy(1 << 20));
  }

  /** Runs a parser, and returns its result or throws what it threw. */
  public static boolean run(Parser parser, Duration limit, ExtractedTextSink into)
      throws IOException {
    ParserThread running = new ParserThread(parser, into);
    running.thread.start();
    try {
      running.deliverOutput(limit);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      running.abandon();
    }
    return switch (running.fault) {
      case null -> running.result;
      case IOException e -> throw e;
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      case Throwable e -> throw new IOException(NoticeReporter.describe(e), e);
    };
  }

  private void parse(Parser parser) {
    try {
      result = parser.parse(queue);
    } catch (IOException | RuntimeException | Error e) {
      fault = e;
    }
    queue.finish();
  }

  private void deliverOutput(Duration limit) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (queue.deliverNext(POLL_INTERVAL)) {
      long elapsed = System.nanoTime() - start;
      long allowed = limit.toNanos() + queue.extraNanos();
      // Processor time cannot exceed elapsed time, so most documents never load the MXBean.
      if (elapsed > allowed && cpuNanos(elapsed) > allowed) {
        throw new IOException(
            "reading it took longer than the limit of " + allowed / 1_000_000_000 + " seconds");
      } else if (!thread.isAlive() && queue.isEmpty()) {
        throw new OutOfMemoryError("the parser could not hand over the end of its output");
      }
    }
  }

  private long cpuNanos(long otherwise) {
    var threads = ManagementFactory.getThreadMXBean();
    return threads.isThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
        ? threads.getThreadCpuTime(thread.threadId())
        : otherwise;
  }

  /** Stops a parser that still runs, and gives it a moment to end its child processes. */
  private void abandon() {
    if (queue.abandonUnlessFinished()) {
      thread.interrupt();
      boolean interrupted = Thread.interrupted();
      try {
        thread.join(CLEANUP_WAIT);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Throws if the caller has given up on the parser that runs on this thread. */
  public static void checkStillWanted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new ParserAbandonedException();
    }
  }
}
