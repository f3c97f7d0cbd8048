package dev.nearfind.search;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.nearfind.concurrent.OrderedExecutor;
import dev.nearfind.filter.CandidateFilter;
import dev.nearfind.store.ExtentRange;
import dev.nearfind.store.IndexSegment;
import dev.nearfind.store.IndexSnapshot;
import dev.nearfind.verify.SearchContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import org.apache.lucene.util.FixedBitSet;

/** The nominated blocks of a whole index, handed out in the order of the results. */
final class CandidateBlocks {
  /** Consecutive candidates in one run, by their ordinals. */
  record Range(ExtentRange run, long first, long end) {}

  private record Nominated(ExtentRange run, FixedBitSet blocks) implements Comparable<Nominated> {
    @Override
    public int compareTo(Nominated other) {
      return run.compareTo(other.run);
    }
  }

  private final List<Nominated> runs = new ArrayList<>();
  private int index;
  private int doc;

  /** Filters the segments, all at once, and keeps the runs that pass a test. */
  CandidateBlocks(
      IndexSnapshot snapshot,
      CandidateFilter filter,
      Predicate<ExtentRange> wanted,
      OrderedExecutor executor,
      SearchContext context) {
    List<FutureTask<List<Nominated>>> tasks = new ArrayList<>();
    for (IndexSegment segment : snapshot.segments()) {
      tasks.add(executor.submit(() -> nominate(snapshot, segment, filter, wanted, context)));
    }
    for (FutureTask<List<Nominated>> task : tasks) {
      runs.addAll(executor.join(task));
    }
    Collections.sort(runs);
  }

  private static List<Nominated> nominate(
      IndexSnapshot snapshot,
      IndexSegment segment,
      CandidateFilter filter,
      Predicate<ExtentRange> wanted,
      SearchContext context)
      throws IOException {
    FixedBitSet blocks;
    List<ExtentRange> all;
    try {
      blocks = filter.nominate(segment, context);
      all = snapshot.extentsHolding(segment, blocks);
    } catch (SearchContext.CutShort e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw snapshot.location().explain(e);
    }
    List<Nominated> kept = new ArrayList<>();
    long count = 0;
    for (ExtentRange run : all) {
      if (wanted.test(run)) {
        kept.add(new Nominated(run, blocks));
        count += blocks.cardinality(run.start(), run.end());
      }
    }
    Collections.sort(kept);
    context.nominated(count, segment.searchableCount());
    return kept;
  }

  /** Returns the next ranges, up to so many blocks in all; none at the end. */
  List<Range> take(int count) {
    List<Range> ranges = new ArrayList<>();
    for (int left = count; left > 0 && index < runs.size(); ) {
      ExtentRange run = runs.get(index).run;
      FixedBitSet blocks = runs.get(index).blocks;
      int from = Math.max(doc, run.start());
      int first = from < run.end() ? blocks.nextSetBit(from, run.end()) : NO_MORE_DOCS;
      if (first == NO_MORE_DOCS) {
        index++;
        doc = 0;
        continue;
      }
      doc = first + 1;
      while (doc < run.end() && doc - first < left && blocks.get(doc)) {
        doc++;
      }
      ranges.add(new Range(run, run.ordinalOf(first), run.ordinalOf(doc)));
      left -= doc - first;
    }
    return ranges;
  }

  /** Passes over what is left of a document, if it is the one being handed out. */
  void skip(String document) {
    while (index < runs.size() && runs.get(index).run.document().equals(document)) {
      index++;
      doc = 0;
    }
  }
}
