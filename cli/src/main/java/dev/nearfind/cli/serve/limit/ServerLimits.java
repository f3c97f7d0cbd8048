package dev.nearfind.cli.serve.limit;

import java.time.Duration;

/**
 * The server's limits on time and memory.
 *
 * @param queries how many may run at once
 * @param timeout how long a page or a tally may take
 * @param cursorLifetime how long a replaced commit is kept after a cursor last needed it
 */
public record ServerLimits(
    int queries, Duration timeout, Duration exportTimeout, Duration cursorLifetime) {
  public static final ServerLimits DEFAULT =
      new ServerLimits(64, Duration.ofSeconds(30), Duration.ofMinutes(10), Duration.ofMinutes(5));

  public static final int MAX_PAGE_SIZE = 1_000;

  /** The limit on {@code best}, whose matches are all held in memory. */
  public static final int MAX_BEST_MATCHES = 100_000;

  /** The limit on {@code around}. With {@code best}, that text is held in memory too. */
  public static final int MAX_AROUND = 1_000;

  public static final int MAX_TEXT_CHARACTERS = 1_000_000;

  /** The most old commits kept open for cursors. Each stops its files from being freed on disk. */
  public static final int MAX_KEPT_COMMITS = 8;
}
