package dev.nearfind.cli.serve;

import dev.nearfind.Results;
import dev.nearfind.Results.Outcome;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One query's leave to run, which ends when its time is up or its client has gone. */
final class Ticket implements AutoCloseable {
  private final long started = System.nanoTime();
  private final Duration timeout;
  private final BooleanSupplier clientHasGone;
  private final Consumer<Ticket> onClose;
  private @Nullable Results results;
  private @Nullable Outcome stopped;

  Ticket(Duration timeout, BooleanSupplier clientHasGone, Consumer<Ticket> onClose) {
    this.timeout = timeout;
    this.clientHasGone = clientHasGone;
    this.onClose = onClose;
  }

  /** Puts a search under this ticket. */
  synchronized void govern(Results results) {
    this.results = results;
    if (stopped != null) {
      results.cancel();
    } else if (isOverdue()) {
      stop(Outcome.TIMED_OUT);
    }
  }

  /** Lets the search outlive this ticket, and returns whether it is still fit to go on. */
  synchronized boolean release() {
    results = null;
    return stopped == null;
  }

  /** Stops the search if there is cause. Called now and then, from another thread. */
  synchronized void inspect() {
    if (isOverdue()) {
      stop(Outcome.TIMED_OUT);
    } else if (results != null && stopped == null && clientHasGone.getAsBoolean()) {
      stop(Outcome.CANCELLED);
    }
  }

  private boolean isOverdue() {
    return System.nanoTime() - started >= timeout.toNanos();
  }

  synchronized void stop(Outcome why) {
    stopped = stopped == null ? why : stopped;
    if (results != null) {
      results.cancel();
    }
  }

  /**
   * Returns how a search stands. The library knows that it was cancelled but not why, and while it
   * delivers the best of what it had found by then, it says only that it is running.
   */
  synchronized Outcome outcome(Results search) {
    Outcome told = search.outcome();
    return stopped != null && (told == Outcome.CANCELLED || told == Outcome.RUNNING)
        ? stopped
        : told;
  }

  /** Throws if this ticket has been stopped. */
  synchronized void check() {
    if (stopped != null) {
      throw refusal();
    }
  }

  /** Returns the error for a query that was stopped. */
  synchronized ApiException refusal() {
    return stopped == Outcome.TIMED_OUT
        ? new ApiException(
            ApiException.Code.TIMED_OUT,
            "cut short at the time limit of " + timeout.toSeconds() + " s")
        : new ApiException(
            ApiException.Code.CANCELLED,
            "cut short: the server is stopping, or the client has gone");
  }

  @Override
  public void close() {
    onClose.accept(this);
  }
}
