package dev.nearfind.match.window;

import dev.nearfind.Results.Outcome;
import dev.nearfind.Work;
import dev.nearfind.util.concurrent.Cancellation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the work of one search, and knows when it has to stop. Thread-safe. */
public final class SearchContext implements Work, Cancellation {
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
  private final LongAdder blocks = new LongAdder();
  private final LongAdder blocksNominated = new LongAdder();
  private final LongAdder blocksRead = new LongAdder();
  private final LongAdder bytesSearched = new LongAdder();
  private final LongAdder pieceHits = new LongAdder();
  private final LongAdder verifications = new LongAdder();
  private final LongAdder matches = new LongAdder();
  private final TargetCosts targetCosts = new TargetCosts();
  private volatile @Nullable Supplier<String> planDescription;
  private final NavigableSet<String> overlongDocuments = new ConcurrentSkipListSet<>();
  private volatile boolean cancelled;
  private volatile @Nullable BooleanSupplier stopCondition;

  /**
   * The thread whose interrupt stops the search; the flags of pool threads are not ours to judge.
   * It need not be volatile, since each thread only compares it with itself.
   */
  private @Nullable Thread caller;

  public SearchContext(Optional<Duration> timeout) {
    allowedNanos = timeout.isEmpty() ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeout.get());
  }

  public void cancel() {
    cancelled = true;
  }

  /** Makes the search stop at the first checkpoint at which a condition holds. */
  public void stopWhen(@Nullable BooleanSupplier condition) {
    stopCondition = condition;
  }

  /** Lets the search go on whatever thread is interrupted. */
  public void ignoreInterrupts() {
    caller = null;
  }

  /** Makes an interrupt of the current thread cancel the search. */
  public void bindToCurrentThread() {
    Thread current = Thread.currentThread();
    if (!current.equals(caller)) {
      caller = current;
    }
  }

  /** Throws {@link CutShort} if the search has to stop. */
  @Override
  public void checkpoint() {
    if (allowedNanos != Long.MAX_VALUE && System.nanoTime() - started >= allowedNanos) {
      throw new CutShort(Outcome.TIMED_OUT);
    }
    if (Thread.currentThread().equals(caller) && Thread.currentThread().isInterrupted()) {
      cancel();
    }
    BooleanSupplier condition = stopCondition;
    if (cancelled || (condition != null && condition.getAsBoolean())) {
      throw new CutShort(Outcome.CANCELLED);
    }
  }

  /** Cancels the search because this thread was interrupted, and sets its interrupt flag again. */
  @Override
  public CutShort interrupted() {
    Thread.currentThread().interrupt();
    cancel();
    return new CutShort(Outcome.CANCELLED);
  }

  /**
   * Returns how much text the next window should own. Windows start small, for a quick first
   * result, and stay small where matches are dense, to bound memory. They are always larger than
   * their context.
   */
  public int windowBytes(WindowCutter cutter) {
    long searched = bytesSearched.sum();
    long sparse = MATCHES_A_WINDOW * searched / (matches.sum() + 1);
    int bytes = Math.clamp(Math.min(sparse, 2 * searched), FIRST_WINDOW_BYTES, WINDOW_BYTES);
    return cutter.isBounded() ? Math.max(bytes, 4 * cutter.reach()) : bytes;
  }

  /**
   * Notes that a document was not searched in full, as it is past {@link
   * WindowCutter#MAX_WHOLE_BYTES}.
   */
  public void skipOverlong(String document) {
    overlongDocuments.add(document);
  }

  /** Fails if a document was too long. That waits until all the others have been searched. */
  public void checkNothingSkipped(WindowCutter cutter) {
    if (!overlongDocuments.isEmpty()) {
      int more = overlongDocuments.size() - 1;
      String message =
          "not searched: "
              + overlongDocuments.first()
              + (more > 0 ? " and " + more + " more" : "")
              + (cutter.staysWithinLines() ? ": a line" : ": a text")
              + " is past the limit of 256 MiB for an expression with no longest match; write {0,1000} for * and {1,1000} for +";
      throw new UncheckedIOException(message, new IOException(message));
    }
  }

  public void nominated(long nominated, long outOf) {
    blocksNominated.add(nominated);
    blocks.add(outOf);
  }

  public TargetCosts targetCosts() {
    return targetCosts;
  }

  /** Takes the lines that say how this search uses its index. */
  public void describePlan(Supplier<String> description) {
    planDescription = description;
  }

  public @Nullable Supplier<String> planDescription() {
    return planDescription;
  }

  public void read(long count) {
    blocksRead.add(count);
  }

  void verified(long bytes, long hits, long regions, long found) {
    bytesSearched.add(bytes);
    if (hits > 0 || regions > 0) {
      pieceHits.add(hits);
      verifications.add(regions);
      matches.add(found);
    }
  }

  @Override
  public long blocks() {
    return blocks.sum();
  }

  @Override
  public long blocksNominated() {
    return blocksNominated.sum();
  }

  @Override
  public long blocksRead() {
    return blocksRead.sum();
  }

  @Override
  public long bytesSearched() {
    return bytesSearched.sum();
  }

  @Override
  public long pieceHits() {
    return pieceHits.sum();
  }

  @Override
  public long verifications() {
    return verifications.sum();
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
