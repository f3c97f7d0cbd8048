package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.text.Utf8Buffer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SeedPlan} that is made when it is first needed, and made again when the text proves it
 * costly. The text is sampled in proportion to the work that its hits cause. Once that work has
 * cost a few times what planning costs, a plan from the sample replaces the old one, and the next
 * threshold is higher. So planning stays a small share of any search. Thread-safe.
 */
public final class AdaptiveSeedPlan implements SeekPlan {
  /** What a text of unknown size is taken to be, until it has shown itself to be larger. */
  private static final long USUAL_TEXT_BYTES = 32 << 20;

  private static final long MIN_THRESHOLD_NANOS = 5_000_000;

  /** About twice what planning costs for each byte of the targets. */
  private static final long THRESHOLD_NANOS_PER_BYTE = 400;

  private static final int THRESHOLD_GROWTH = 16;

  /** Counting a byte of the sample costs a fifth of this, so sampling adds little to the work. */
  private static final int NANOS_PER_SAMPLED_BYTE = 40;

  private static final int MAX_SAMPLE_BYTES = 512 << 10;
  private static final int MIN_SAMPLE_BYTES = 8 << 10;

  /** The sample is made of runs this long, or of whole texts if they are shorter. */
  private static final int SAMPLED_RUN_BYTES = 512;

  /** Hits that cost less than a nanosecond in this many bytes are not worth a better plan. */
  private static final int NEGLIGIBLE_BYTES_PER_NANO = 6;

  private final LiteralTargets targets;
  private final int[] members;

  private final Tuning tuning;
  private volatile TextStatistics firstStatistics = TextStatistics.NONE;
  private volatile @Nullable SeedPlan plan;

  // Guarded by this.
  private long textBytes = USUAL_TEXT_BYTES;
  private Utf8Buffer sample = new Utf8Buffer(0);
  private long thresholdNanos;
  private long spentNanos;
  private long observedBytes;

  /** Takes the indexes of the targets to seek, in order. */
  public AdaptiveSeedPlan(LiteralTargets targets, int[] members, Tuning tuning) {
    this.targets = targets;
    this.members = members;

    this.tuning = tuning;
    long bytes = 0;
    for (int target : members) {
      bytes += targets.strings().length(target);
    }
    thresholdNanos = MIN_THRESHOLD_NANOS + THRESHOLD_NANOS_PER_BYTE * bytes;
  }

  @Override
  public synchronized void expect(TextStatistics statistics, long bytes) {
    if (plan == null) {
      firstStatistics = statistics;
      textBytes = Math.max(1, bytes);
    }
  }

  @Override
  public String explain() {
    return current().explain();
  }

  public SeedPlan current() {
    SeedPlan known = plan;
    return known != null ? known : makeFirstPlan();
  }

  private synchronized SeedPlan makeFirstPlan() {
    SeedPlan known = plan;
    if (known == null) {
      known = new SeedPlan(targets, members, firstStatistics, textBytes, tuning);
      plan = known;
    }
    return known;
  }

  /** Notes what the hits in a range of folded text cost, and plans again if that is due. */
  public void observe(byte[] text, int from, int to, long nanos) {
    // A plan that was made from a sample of the whole text is not likely to be bettered.
    if (!targets.areApproximate()
        || firstStatistics != TextStatistics.NONE
        || nanos * NEGLIGIBLE_BYTES_PER_NANO <= to - from) {
      return;
    }
    Utf8Buffer due = addToSample(text, from, to, nanos);
    if (due != null) {
      // Other threads go on with the old plan meanwhile.
      TextStatistics statistics = new TextStatistics(due.bytes(), due.length());
      plan = new SeedPlan(targets, members, statistics, expectedBytes(), tuning);
    }
  }

  /** Returns the sample if it is time to plan from it. */
  private synchronized @Nullable Utf8Buffer addToSample(byte[] text, int from, int to, long nanos) {
    spentNanos += nanos;
    observedBytes += to - from;
    long fullSample = Math.min(MAX_SAMPLE_BYTES, thresholdNanos / NANOS_PER_SAMPLED_BYTE);
    double share = Math.min(1, (double) spentNanos / (double) thresholdNanos);
    int runs = (int) (share * (double) fullSample - sample.length()) / SAMPLED_RUN_BYTES;
    int step = Math.max(SAMPLED_RUN_BYTES, (to - from) / Math.max(1, runs));
    for (int at = from; runs > 0 && at < to; at += step, runs--) {
      sample.append(text, at, Math.min(to, at + SAMPLED_RUN_BYTES));
    }
    if (share < 1 || sample.length() < MIN_SAMPLE_BYTES) {
      return null;
    }
    Utf8Buffer due = sample;
    sample = new Utf8Buffer();
    spentNanos = 0;
    thresholdNanos = Math.min(Long.MAX_VALUE / THRESHOLD_GROWTH, thresholdNanos) * THRESHOLD_GROWTH;
    return due;
  }

  private synchronized long expectedBytes() {
    return Math.max(textBytes, observedBytes * THRESHOLD_GROWTH);
  }
}
