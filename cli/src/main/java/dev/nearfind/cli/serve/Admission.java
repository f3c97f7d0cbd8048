package dev.nearfind.cli.serve;

import dev.nearfind.Results.Outcome;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** Lets a limited number of queries run, and keeps an eye on them. Thread-safe. */
final class Admission {
  private final int capacity;
  private final Set<Ticket> running = ConcurrentHashMap.newKeySet();
  private boolean stopping;

  Admission(int capacity) {
    this.capacity = capacity;
  }

  /** Admits a query or refuses it at once: one that queued would only be late as well. */
  synchronized Ticket admit(Duration timeout, BooleanSupplier clientHasGone) {
    if (stopping) {
      throw new ApiException(ApiException.Code.CANCELLED, "the server is stopping");
    }
    if (running.size() >= capacity) {
      throw new ApiException(
          ApiException.Code.BUSY,
          "the server is at its limit of " + capacity + " queries at once; try again");
    }
    Ticket ticket = new Ticket(timeout, clientHasGone, running::remove);
    running.add(ticket);
    return ticket;
  }

  int running() {
    return running.size();
  }

  void inspect() {
    running.forEach(Ticket::inspect);
  }

  /** Cancels all queries, and admits no more. */
  synchronized void stop() {
    stopping = true;
    running.forEach(ticket -> ticket.stop(Outcome.CANCELLED));
  }
}
