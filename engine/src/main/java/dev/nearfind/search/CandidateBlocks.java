package dev.nearfind.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.filter.IndexPlan;
import dev.nearfind.store.filter.SegmentCandidates;
import dev.nearfind.store.read.ExtentRange;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;

/** The nominated blocks of a whole index, handed out in the order of the results. */
final class CandidateBlocks {
  /**
   * Consecutive candidates of one extent, by their Lucene documents.
   *
   * @param shared whether all of them are searched with the shared plan; if not, none of them is
   */
  record Range(
      ExtentRange extent, int first, int end, SegmentCandidates candidates, boolean shared) {}

  private record Nominated(ExtentRange extent, SegmentCandidates candidates)
      implements Comparable<Nominated> {
    @Override
    public int compareTo(Nominated other) {
      return extent.compareTo(other.extent);
    }
  }

  private final List<Nominated> extents = new ArrayList<>();
  private int index;
  private int doc;

  /** Gets the candidates of all segments at once, and keeps the extents within a scope. */
  CandidateBlocks(
      IndexSnapshot snapshot,
      IndexPlan plan,
      SearchScope scope,
      OrderedExecutor executor,
      SearchContext context) {
    List<FutureTask<List<Nominated>>> tasks = new ArrayList<>();
    for (IndexSegment segment : snapshot.segments()) {
      tasks.add(executor.submit(() -> nominate(snapshot, segment, plan, scope, context)));
    }
    for (FutureTask<List<Nominated>> task : tasks) {
      extents.addAll(executor.join(task));
    }
    Collections.sort(extents);
  }

  private static List<Nominated> nominate(
      IndexSnapshot snapshot,
      IndexSegment segment,
      IndexPlan plan,
      SearchScope scope,
      SearchContext context)
      throws IOException {
    SegmentCandidates candidates;
    List<ExtentRange> all;
    try {
      candidates = plan.candidates(segment);
      all = snapshot.extentsHolding(segment, candidates.all());
    } catch (SearchContext.CutShort e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw snapshot.location().explain(e);
    }
    List<Nominated> kept = new ArrayList<>();
    long count = 0;
    for (ExtentRange extent : all) {
      if (scope.includes(extent)) {
        kept.add(new Nominated(extent, candidates));
        count += countIn(candidates.all().getBits(), extent.start(), extent.end());
      }
    }
    Collections.sort(kept);
    context.nominated(count, segment.searchableCount());
    return kept;
  }

  /** Counts the bits in a range that is not empty, which Lucene 10.0 has no method for. */
  private static int countIn(long[] bits, int from, int to) {
    int first = from / Long.SIZE;
    int last = (to - 1) / Long.SIZE;
    int count = 0;
    for (int w = first; w <= last; w++) {
      long inRange = (w == first ? -1L << from : -1L) & (w == last ? -1L >>> -to : -1L);
      count += Long.bitCount(bits[w] & inRange);
    }
    return count;
  }

  /** Returns the next ranges, up to so many blocks in all; none at the end. */
  List<Range> take(int count) {
    List<Range> ranges = new ArrayList<>();
    for (int left = count; left > 0 && index < extents.size(); ) {
      ExtentRange extent = extents.get(index).extent;
      SegmentCandidates candidates = extents.get(index).candidates;
      int from = Math.max(doc, extent.start());
      int first =
          from < extent.end() ? candidates.all().nextSetBit(from, extent.end()) : NO_MORE_DOCS;
      if (first == NO_MORE_DOCS) {
        index++;
        doc = 0;
        continue;
      }
      boolean shared = candidates.shared().get(first);
      doc = first + 1;
      while (doc < extent.end()
          && doc - first < left
          && candidates.all().get(doc)
          && candidates.shared().get(doc) == shared) {
        doc++;
      }
      ranges.add(new Range(extent, first, doc, candidates, shared));
      left -= doc - first;
    }
    return ranges;
  }

  /** Passes over what is left of a document, if it is the one being handed out. */
  void skip(String document) {
    while (index < extents.size() && extents.get(index).extent.document().equals(document)) {
      index++;
      doc = 0;
    }
  }
}
