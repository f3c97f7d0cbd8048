package dev.nearfind.store.filter;

import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.lucene.util.FixedBitSet;

/**
 * The candidate blocks of each filtered target, in all segments. Rare targets keep (target, block)
 * pairs, and common targets share one bit set of blocks.
 */
final class CandidatesByTarget {
  /** A target with more than one block in so many is common. */
  private static final int MIN_BLOCKS_PER_CANDIDATE = 4;

  /**
   * With more pairs for each block than this, one shared pass is cheaper. It also bounds memory.
   */
  private static final int MAX_PAIRS_PER_BLOCK = 8;

  /** A small segment says little about how common a target is, so this many are always listed. */
  private static final int ALWAYS_LISTED = 16;

  /** With fewer targets than this, splitting one segment among threads gains nothing. */
  private static final int MIN_TARGETS_PER_TASK = 16;

  private final List<TargetFilter> filters;
  private final List<Part> parts = new ArrayList<>();
  private final long[] counts;
  private final BitSet common = new BitSet();
  private final DependentCandidates dependents = new DependentCandidates();

  /** What one task found in one segment, for every {@code step}-th target from {@code first} on. */
  private final class Part {
    final IndexSegment segment;
    final int first;
    final int step;
    final FixedBitSet commonBlocks;
    final BitSet commonTargets = new BitSet();

    /** Pairs of a target's index in the list of filters, and a block. */
    final IntList pairs = new IntList();

    final IntList counts = new IntList();

    Part(IndexSegment segment, int first, int step) {
      this.segment = segment;
      this.first = first;
      this.step = step;
      commonBlocks = new FixedBitSet(segment.size());
    }

    Part fill(IndexSnapshot snapshot, SearchContext context) throws IOException {
      SegmentFilter filter = new SegmentFilter(segment, snapshot.metadata().blockLayout(), context);
      DependentCandidates.InSegment dependentsHere = dependents.in(snapshot, segment);
      long room = (long) MAX_PAIRS_PER_BLOCK * segment.size() / step;
      for (int index = first; index < filters.size(); index += step) {
        BlockSet blocks = filters.get(index).filter().candidates(filter);
        int count = blocks.size();
        counts.add(count);
        if (count <= ALWAYS_LISTED
            || (count <= segment.size() / MIN_BLOCKS_PER_CANDIDATE && pairs.size() / 2 < room)) {
          blocks.appendPairs(index, pairs);
        } else {
          commonTargets.set(index);
          blocks.addTo(commonBlocks.getBits());
        }
        TargetFilter.Dependent dependent = filters.get(index).dependent();
        if (dependent != null) {
          dependentsHere.add(index, dependent, filter, /* hasCandidates= */ count > 0);
        }
      }
      return this;
    }
  }

  /** Filters all segments, on all the threads of an executor. */
  CandidatesByTarget(
      List<TargetFilter> filters,
      IndexSnapshot snapshot,
      OrderedExecutor executor,
      int threads,
      SearchContext context) {
    this.filters = filters;
    counts = new long[filters.size()];

    int tasksPerSegment =
        Math.clamp(
            threads / Math.max(1, snapshot.segments().size()),
            1,
            1 + filters.size() / MIN_TARGETS_PER_TASK);
    List<FutureTask<Part>> tasks = new ArrayList<>();
    for (IndexSegment segment : snapshot.segments()) {
      for (int first = 0; first < tasksPerSegment; first++) {
        Part part = new Part(segment, first, tasksPerSegment);
        tasks.add(executor.submit(() -> part.fill(snapshot, context)));
      }
    }
    for (FutureTask<Part> task : tasks) {
      Part part = executor.join(task);
      parts.add(part);
      common.or(part.commonTargets);
      for (int i = 0; i < part.counts.size(); i++) {
        counts[part.first + i * part.step] += part.counts.get(i);
      }
    }
    // The blocks of dependent matches are not listed by target, so those targets share the pass.
    common.or(dependents.resolve(executor));
  }

  int size() {
    return filters.size();
  }

  int target(int index) {
    return filters.get(index).target();
  }

  /** Returns the number of candidate blocks of the target at an index. */
  long count(int index) {
    return counts[index];
  }

  /** Returns whether the blocks of the target at an index were too many to list. */
  boolean isCommon(int index) {
    return common.get(index);
  }

  /**
   * Returns what to search in a segment.
   *
   * @param shared the targets that share a plan, which include the common ones
   * @param scansAll whether that plan has to see every block
   */
  SegmentCandidates candidatesIn(IndexSegment segment, BitSet shared, boolean scansAll)
      throws IOException {
    FixedBitSet sharedBlocks = new FixedBitSet(segment.size());
    FixedBitSet all = new FixedBitSet(segment.size());
    long[] pairs = new long[0];
    int size = 0;
    for (Part part : parts) {
      if (part.segment.equals(segment)) {
        sharedBlocks.or(part.commonBlocks);
        pairs = Arrays.copyOf(pairs, size + part.pairs.size() / 2);
        for (int i = 0; i < part.pairs.size(); i += 2) {
          int target = target(part.pairs.get(i));
          int block = part.pairs.get(i + 1);
          if (shared.get(target)) {
            sharedBlocks.set(block);
          } else {
            all.set(block);
            pairs[size++] = (long) block << 32 | target;
          }
        }
      }
    }
    dependents.addBlocks(segment, sharedBlocks);
    if (scansAll) {
      sharedBlocks.or(segment.searchable());
    }
    all.or(sharedBlocks);
    Arrays.sort(pairs, 0, size);
    return new SegmentCandidates(all, sharedBlocks, Arrays.copyOf(pairs, size));
  }
}
