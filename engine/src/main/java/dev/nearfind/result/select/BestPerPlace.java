package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.util.collect.IntList;
import java.util.BitSet;
import java.util.TreeMap;

/**
 * Drops the matches of one text that overlap a better match, even one that is itself dropped.
 * {@link Ranking#atPlace} says which is better. It takes the matches in order of start, a batch at
 * a time, and needs O(log n) time for each however many of them overlap. Matches of excluded
 * patterns are kept, and displace none.
 */
final class BestPerPlace {
  private final Targets targets;

  /** For each rank among the matches already judged, the furthest end of one with that rank. */
  private final TreeMap<Long, Long> furthestEnds = new TreeMap<>();

  BestPerPlace(Targets targets) {
    this.targets = targets;
  }

  /**
   * Returns the matches of the next batch that are kept.
   *
   * @param spans the batch, followed by all later matches that start before any of the batch ends
   * @param lengths for each span, what {@link Targets#characters} gives
   * @param batchSize how many of the spans are the batch
   * @param base the offset in the text from which the spans count
   */
  SpanList select(SpanList spans, IntList lengths, int batchSize, long base) {
    BitSet dropped = beatenByLater(spans, lengths);
    SpanList kept = new SpanList();
    for (int i = 0; i < batchSize; i++) {
      if (!targets.isExcluded(spans.target(i))
          && recordAndCompareWithEarlier(
              rank(spans, lengths, i), base + spans.start(i), base + spans.end(i))) {
        dropped.set(i);
      }
      if (!dropped.get(i)) {
        kept.add(spans.start(i), spans.end(i), spans.target(i), spans.rank(i));
      }
    }
    return kept;
  }

  /**
   * Finds the matches that overlap a better one later in the list. Only the first better one needs
   * to be tested, because it starts soonest; a monotonic stack finds it.
   */
  private BitSet beatenByLater(SpanList spans, IntList lengths) {
    BitSet beaten = new BitSet();
    int[] stack = new int[spans.size()];
    int height = 0;
    for (int i = 0; i < spans.size(); i++) {
      if (targets.isExcluded(spans.target(i))) {
        continue;
      }
      while (height > 0 && rank(spans, lengths, stack[height - 1]) > rank(spans, lengths, i)) {
        int worse = stack[--height];
        beaten.set(worse, spans.start(i) < spans.end(worse));
      }
      stack[height++] = i;
    }
    return beaten;
  }

  /** Records a match, and returns whether a better one from earlier in the text overlaps it. */
  private boolean recordAndCompareWithEarlier(long rank, long start, long end) {
    while (!furthestEnds.isEmpty() && furthestEnds.firstEntry().getValue() <= start) {
      furthestEnds.pollFirstEntry();
    }
    furthestEnds.merge(rank, end, Math::max);
    return furthestEnds.firstKey() < rank;
  }

  private static long rank(SpanList spans, IntList lengths, int i) {
    return Ranking.atPlace(lengths.get(i), spans.errors(i), spans.rank(i));
  }
}
