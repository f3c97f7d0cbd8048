package dev.nearfind.cli.serve;

import java.time.Duration;

/**
 * What clients may ask of the server.
 *
 * @param queries how many may run at once
 * @param timeout how long a page or a tally may take
 * @param cursorLife how long a replaced commit is kept after a cursor last needed it
 */
record Limits(int queries, Duration timeout, Duration exportTimeout, Duration cursorLife) {
  static final Limits DEFAULT =
      new Limits(64, Duration.ofSeconds(30), Duration.ofMinutes(10), Duration.ofMinutes(5));

  static final int REQUEST_BYTES = 8 << 20;
  static final int PAGE_SIZE = 1_000;

  /** The best matches are all held in memory. */
  static final int BEST = 100_000;

  static final int TEXT_CHARACTERS = 1_000_000;

  /** For cursors. Each keeps its files on disk, though the index may have dropped them. */
  static final int KEPT_COMMITS = 8;
}
