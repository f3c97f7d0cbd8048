package dev.nearfind.verify;

import dev.nearfind.Results.Outcome;
import dev.nearfind.Work;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Counts the work of one search, and knows when it has to stop. Thread-safe. */
public final class Effort implements Work {
  /** Small enough for the second-level cache, since several passes are made over a window. */
  private static final int WINDOW_BYTES = 128 << 10;

  private static final int FIRST_WINDOW_BYTES = 8 << 10;
  private static final int MATCHES_A_WINDOW = 1 << 16;

  /** Unwinds a search that was cancelled or ran out of time. */
  public static final class CutShort extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Outcome outcome;

    CutShort(Outcome outcome) {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.outcome = outcome;
    }

    public Outcome outcome() {
      return outcome;
    }
  }

  private final long started = System.nanoTime();
  private final long allowedNanos;
  private final AtomicLong blocks = new AtomicLong();
  private final AtomicLong blocksNominated = new AtomicLong();
  private final AtomicLong blocksRead = new AtomicLong();
  private final AtomicLong bytesSearched = new AtomicLong();
  private final AtomicLong pieceHits = new AtomicLong();
  private final AtomicLong verifications = new AtomicLong();
  private final AtomicLong matches = new AtomicLong();
  private volatile boolean cancelled;

  public Effort(Optional<Duration> timeout) {
    allowedNanos = timeout.isEmpty() ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout.get());
  }

  public void cancel() {
    cancelled = true;
  }

  /** Throws {@link CutShort} if the search has to stop. */
  public void checkpoint() {
    if (allowedNanos != Long.MAX_VALUE && System.nanoTime() - started >= allowedNanos) {
      throw new CutShort(Outcome.TIMED_OUT);
    }
    if (cancelled) {
      throw new CutShort(Outcome.CANCELLED);
    }
  }

  /** Cancels the search because this thread was interrupted, which it stays. */
  public CutShort interrupted() {
    Thread.currentThread().interrupt();
    cancel();
    return new CutShort(Outcome.CANCELLED);
  }

  /**
   * Returns how much text the next window should own. It starts small, for a quick first result,
   * and stays small where matches are dense, to bound memory. Context must not outweigh it.
   */
  public int windowBytes(Plan plan) {
    long searched = bytesSearched.get();
    long sparse = MATCHES_A_WINDOW * searched / (matches.get() + 1);
    int bytes = Math.clamp(Math.min(sparse, 2 * searched), FIRST_WINDOW_BYTES, WINDOW_BYTES);
    return Math.max(bytes, 4 * plan.reach());
  }

  public void nominated(long nominated, long outOf) {
    blocksNominated.addAndGet(nominated);
    blocks.addAndGet(outOf);
  }

  public void read(long count) {
    blocksRead.addAndGet(count);
  }

  void verified(int bytes, long hits, int stretches, int found) {
    bytesSearched.addAndGet(bytes);
    if (hits > 0 || stretches > 0) {
      pieceHits.addAndGet(hits);
      verifications.addAndGet(stretches);
      matches.addAndGet(found);
    }
  }

  @Override
  public long blocks() {
    return blocks.get();
  }

  @Override
  public long blocksNominated() {
    return blocksNominated.get();
  }

  @Override
  public long blocksRead() {
    return blocksRead.get();
  }

  @Override
  public long bytesSearched() {
    return bytesSearched.get();
  }

  @Override
  public long pieceHits() {
    return pieceHits.get();
  }

  @Override
  public long verifications() {
    return verifications.get();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d of %d blocks nominated, %d read; %d bytes searched, %d piece hits, %d verifications",
        blocksNominated(),
        blocks(),
        blocksRead(),
        bytesSearched(),
        pieceHits(),
        verifications());
  }
}
