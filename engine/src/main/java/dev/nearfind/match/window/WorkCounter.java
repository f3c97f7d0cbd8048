package dev.nearfind.match.window;

import dev.nearfind.util.collect.IntList;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one thread, and samples which targets it is done for, as a profiler samples a
 * program. Costs are the estimates of {@link Costs}.
 */
public final class WorkCounter {

  private static final long NANOS_BETWEEN_CHECKPOINTS = 1_000_000;

  private @Nullable SearchContext search;
  private long nanosAtLastCheckpoint;
  private long bytesSearched;
  private long pieceHits;
  private long verifications;
  private long matches;
  private long nanos;
  private long nanosAtLastSample;

  /** How much work may go by before the target at hand is charged with all of it. */
  private long samplingInterval;

  /** Pairs of a target and the nanoseconds that it is charged. */
  private final IntList samples = new IntList();

  /** Starts on some work of a search for so many targets. A single target needs no sampling. */
  public void begin(SearchContext search, int targets) {
    this.search = search;
    samplingInterval = targets == 1 ? Long.MAX_VALUE : search.targetCosts().samplingInterval();
  }

  public void checkpoint() {
    nanosAtLastCheckpoint = nanos;
    if (search != null) {
      search.checkpoint();
    }
  }

  public void countHits(int hits) {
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

  /** Notes the size of a window's own range. */
  public void countBytes(int bytes) {
    bytesSearched += bytes;
  }

  /** Notes the stretches of text that were checked in full, and the matches that they gave. */
  public void countVerifications(int stretches, int found) {
    verifications += stretches;
    matches += found;
  }

  /** Takes the counts of a verifier that works on the same text under other target indexes. */
  public void takeOver(WorkCounter part, IntUnaryOperator targetOf) {
    pieceHits += part.pieceHits;
    verifications += part.verifications;
    matches += part.matches;
    for (int i = 0; i < part.samples.size(); i += 2) {
      samples.add(targetOf.applyAsInt(part.samples.get(i)));
      samples.add(part.samples.get(i + 1));
    }
    part.clear();
  }

  /** Hands over the counts. Doing that for each small window would have the threads contend. */
  public void report(SearchContext context) {
    context.verified(bytesSearched, pieceHits, verifications, matches);
    context.targetCosts().addAll(samples);
    clear();
  }

  /** Forgets the counts and the samples. */
  public void clear() {
    bytesSearched = 0;
    pieceHits = 0;
    verifications = 0;
    matches = 0;
    samples.truncate(0);
  }
}
