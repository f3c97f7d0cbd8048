package dev.nearfind.cli.serve.limit;

import dev.nearfind.Results;
import dev.nearfind.Results.Outcome;
import dev.nearfind.cli.serve.http.ApiException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A permit for one query. The query is cancelled on timeout or when the client disconnects. */
public final class QueryPermit implements AutoCloseable {
  private final long started = System.nanoTime();
  private Duration timeout;
  private final BooleanSupplier clientHasGone;
  private final Consumer<QueryPermit> onClose;
  private @Nullable Results results;
  private @Nullable Outcome stopReason;

  public QueryPermit(
      Duration timeout, BooleanSupplier clientHasGone, Consumer<QueryPermit> onClose) {
    this.timeout = timeout;
    this.clientHasGone = clientHasGone;
    this.onClose = onClose;
  }

  /** Changes the time limit, for a request that turns out to be an export. */
  public synchronized void setTimeout(Duration timeout) {
    this.timeout = timeout;
    stopReason = stopReason == Outcome.TIMED_OUT ? null : stopReason;
  }

  /** Attaches the search that is cancelled if this permit is stopped. */
  public synchronized void attach(Results results) {
    this.results = results;
    if (stopReason != null) {
      results.cancel();
    } else if (isOverdue()) {
      stop(Outcome.TIMED_OUT);
    }
  }

  /** Detaches the search so that it can outlive this permit. Returns false if it was cancelled. */
  public synchronized boolean release() {
    results = null;
    return stopReason == null;
  }

  /** Stops the search if it has timed out or lost its client. A timer thread calls this. */
  synchronized void enforce() {
    if (isOverdue()) {
      stop(Outcome.TIMED_OUT);
    } else if (results != null && stopReason == null && clientHasGone.getAsBoolean()) {
      stop(Outcome.CANCELLED);
    }
  }

  private boolean isOverdue() {
    return System.nanoTime() - started >= timeout.toNanos();
  }

  synchronized void stop(Outcome why) {
    stopReason = stopReason == null ? why : stopReason;
    if (results != null) {
      results.cancel();
    }
  }

  /**
   * Returns the outcome of a search, or the reason why this permit stopped it. The library reports
   * a timeout as a cancellation, or as still running while it delivers the best matches so far.
   */
  public synchronized Outcome outcome(Results search) {
    Outcome reported = search.outcome();
    return stopReason != null && (reported == Outcome.CANCELLED || reported == Outcome.RUNNING)
        ? stopReason
        : reported;
  }

  /** Throws if this permit has been stopped. */
  public synchronized void check() {
    if (stopReason != null) {
      throw stopError();
    }
  }

  /** Returns the error for a query that was stopped. */
  public synchronized ApiException stopError() {
    return stopReason == Outcome.TIMED_OUT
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
