package dev.nearfind.store.filter;

import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;

/**
 * The time and the selectivity of q-gram filtering for a long list, estimated from a few of its
 * targets in each segment.
 *
 * @param nanos the time to filter all targets in all segments
 * @param share the share of all blocks that an average target nominates
 */
record FilterEstimate(double nanos, double share) {
  private static final int MAX_TARGETS = 64;

  /** One target in so many is tried, so that the trial adds little to the filtering itself. */
  private static final int TARGETS_PER_TRIAL = 16;

  static FilterEstimate of(
      List<TargetFilter> filters, IndexSnapshot snapshot, SearchContext context)
      throws IOException {
    List<IndexSegment> segments = snapshot.segments();
    int step = Math.max(TARGETS_PER_TRIAL, filters.size() / MAX_TARGETS);
    BitSet allGrams = new BitSet();
    for (TargetFilter filter : filters) {
      filter.filter().addKeysTo(allGrams);
    }
    double blocks = 0;

    double nanos = 0;
    double candidates = 0;
    for (int i = 0; i < segments.size(); i++) {
      IndexSegment segment = segments.get(i);
      blocks += segment.size();
      SegmentFilter filter = new SegmentFilter(segment, snapshot.metadata().blockLayout(), context);
      BitSet triedGrams = new BitSet();
      double tried = 0;
      double found = 0;
      // Segments differ in their kind of text, so the tried targets are dealt out among them all.
      for (int index = i * step % filters.size();
          index < filters.size();
          index += step * segments.size()) {
        filters.get(index).filter().addKeysTo(triedGrams);
        found += filters.get(index).filter().candidates(filter).size();
        tried++;
      }
      // A posting list is read once, however many targets have its gram.
      nanos +=
          filter.postingNanos() * allGrams.cardinality() / triedGrams.cardinality()
              + filter.bitSetNanos() * filters.size() / tried;
      candidates += found / tried;
    }

    return new FilterEstimate(nanos, candidates / blocks);
  }
}
