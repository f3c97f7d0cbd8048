package dev.nearfind.cli.serve.limit;

import dev.nearfind.Results.Outcome;
import dev.nearfind.cli.serve.http.ApiException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** Limits how many queries run at once, and gives each a {@link QueryPermit}. Thread-safe. */
public final class QueryLimiter {
  private final int capacity;
  private final Set<QueryPermit> running = ConcurrentHashMap.newKeySet();
  private boolean stopping;

  public QueryLimiter(int capacity) {
    this.capacity = capacity;
  }

  /** Admits a query, or refuses it at once: under overload a queue would only make it time out. */
  public synchronized QueryPermit admit(Duration timeout, BooleanSupplier clientHasGone) {
    if (stopping) {
      throw new ApiException(ApiException.Code.CANCELLED, "the server is stopping");
    }
    if (running.size() >= capacity) {
      throw new ApiException(
          ApiException.Code.BUSY,
          "the server is at its limit of " + capacity + " queries at once; try again");
    }
    QueryPermit permit = new QueryPermit(timeout, clientHasGone, running::remove);
    running.add(permit);
    return permit;
  }

  public int running() {
    return running.size();
  }

  /** Stops the queries that have timed out or lost their client. */
  public void enforce() {
    running.forEach(QueryPermit::enforce);
  }

  /** Cancels all queries, and admits no more. */
  public synchronized void stop() {
    stopping = true;
    running.forEach(permit -> permit.stop(Outcome.CANCELLED));
  }
}
