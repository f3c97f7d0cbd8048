package dev.nearfind.filter;

import dev.nearfind.store.IndexSegment;
import dev.nearfind.store.IndexSnapshot;
import dev.nearfind.verify.SearchContext;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * The time and the selectivity of q-gram filtering for a long list, estimated from a few of its
 * targets in the largest segment.
 *
 * @param nanos the time to filter all targets in all segments
 * @param share the share of all blocks that an average target nominates
 */
record FilterEstimate(double nanos, double share) {
  private static final int MAX_TARGETS = 64;

  /** One target in so many is tried, so that the trial adds little to the filtering itself. */
  private static final int TARGETS_PER_TRIAL = 16;

  static FilterEstimate of(
      List<PigeonholeFilter> filters, IndexSnapshot snapshot, SearchContext context)
      throws IOException {
    IndexSegment largest = snapshot.segments().getFirst();
    double blocks = 0;
    for (IndexSegment segment : snapshot.segments()) {
      largest = segment.size() > largest.size() ? segment : largest;
      blocks += segment.size();
    }
    SegmentFilter filter = new SegmentFilter(largest, snapshot.metadata().blockLayout());
    int step = Math.max(TARGETS_PER_TRIAL, filters.size() / MAX_TARGETS);
    BitSet allGrams = new BitSet();
    BitSet triedGrams = new BitSet();
    double tried = 0;
    double candidates = 0;
    for (int index = 0; index < filters.size(); index++) {
      filters.get(index).addKeysTo(allGrams);
      if (index % step == 0) {
        context.checkpoint();
        filters.get(index).addKeysTo(triedGrams);
        candidates += SegmentFilter.count(filter.candidates(filters.get(index)));
        tried++;
      }
    }
    // A posting list is read once, however many targets have its gram.
    double nanos =
        filter.postingNanos() * allGrams.cardinality() / triedGrams.cardinality()
            + filter.bitSetNanos() * filters.size() / tried;
    return new FilterEstimate(nanos * blocks / largest.size(), candidates / tried / largest.size());
  }
}
