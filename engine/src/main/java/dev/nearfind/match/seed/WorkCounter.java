package dev.nearfind.match.seed;

import dev.nearfind.util.collect.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one thread, and samples which targets it is done for, as a profiler samples a
 * program. Costs are the estimates of {@link SeedCosts}.
 */
public final class WorkCounter {
  /** A search that can be stopped. */
  public interface Cancellation {
    /** Throws if the search has to stop. */
    void checkpoint();
  }

  private static final long NANOS_BETWEEN_CHECKPOINTS = 1_000_000;

  private @Nullable Cancellation search;
  private long nanosAtLastCheckpoint;
  private long pieceHits;
  private long nanos;
  private long nanosAtLastSample;
  private long samplingInterval;

  /** Pairs of a target and the nanoseconds that it is charged. */
  private final IntList samples = new IntList();

  /**
   * Starts on some work of a search.
   *
   * @param samplingInterval how much work may go by before the target at hand is charged with all
   *     of it
   */
  public void begin(Cancellation search, long samplingInterval) {
    this.search = search;
    this.samplingInterval = samplingInterval;
  }

  void checkpoint() {
    nanosAtLastCheckpoint = nanos;
    if (search != null) {
      search.checkpoint();
    }
  }

  void countHits(int hits) {
    pieceHits += hits;
  }

  /** Notes work for a target, and now and then stops the search if it has been cancelled. */
  public void charge(int target, long cost) {
    nanos += cost;
    if (nanos - nanosAtLastCheckpoint > NANOS_BETWEEN_CHECKPOINTS) {
      checkpoint();
    }
    if (nanos - nanosAtLastSample >= samplingInterval) {
      samples.add(target);
      samples.add((int) Math.min(Integer.MAX_VALUE, nanos - nanosAtLastSample));
      nanosAtLastSample = nanos;
    }
  }

  /** Returns the estimated nanoseconds of all work since this counter was made. */
  public long nanos() {
    return nanos;
  }

  public long pieceHits() {
    return pieceHits;
  }

  /** Returns pairs of a target and the nanoseconds that it was charged. */
  public IntList samples() {
    return samples;
  }

  /** Forgets the hits and the samples, once they have been reported. */
  public void clear() {
    pieceHits = 0;
    samples.truncate(0);
  }
}
