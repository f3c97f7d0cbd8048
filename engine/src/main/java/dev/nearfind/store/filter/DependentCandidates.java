package dev.nearfind.store.filter;

import static java.util.Objects.requireNonNull;

import dev.nearfind.store.read.BlockSources;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The blocks in which a target may have a dependent match, such as a family name alone. They count
 * only in a source that may also hold the match which that depends on. A source can lie in many
 * segments, so all of them are asked before any block is decided.
 */
final class DependentCandidates {
  /** What one task found in one segment. It belongs to one thread at a time. */
  final class InSegment {
    private final IndexSegment segment;
    private final BlockSources sources;
    private final FixedBitSet blocks;
    private final IntList scratch = new IntList();
    private final BitSet targets = new BitSet();

    /** The filters of the targets' own dependent matches, by the targets' indexes. */
    private final Map<Integer, CandidateFilter> ownFilters = new HashMap<>();

    private @Nullable SegmentFilter filter;

    private InSegment(IndexSnapshot snapshot, IndexSegment segment) {
      this.segment = segment;
      sources = new BlockSources(snapshot, segment);
      blocks = new FixedBitSet(segment.size());
    }

    /** Notes the sources in which the target at an index may meet its condition. */
    void add(
        int index, TargetFilter.Dependent dependent, SegmentFilter filter, boolean hasCandidates)
        throws IOException {
      this.filter = filter;
      ownFilters.put(index, dependent.own());
      IntList found = hasCandidates ? list(dependent.condition(), filter) : new IntList();
      for (int i = 1; i < found.size(); i += 2) {
        sourcesByTarget
            .computeIfAbsent(index, key -> ConcurrentHashMap.newKeySet())
            .add(sources.of(found.get(i)));
      }
    }

    /** Returns the candidates of a filter, each after a 0. */
    private IntList list(CandidateFilter wanted, SegmentFilter filter) throws IOException {
      scratch.truncate(0);
      wanted.candidates(filter).appendPairs(0, scratch);
      return scratch;
    }

    private BitSet resolve() throws IOException {
      for (Map.Entry<Integer, CandidateFilter> own : ownFilters.entrySet()) {
        Set<Long> allowing = sourcesByTarget.get(own.getKey());
        IntList found =
            allowing == null ? new IntList() : list(own.getValue(), requireNonNull(filter));
        for (int i = 1; i < found.size(); i += 2) {
          if (requireNonNull(allowing).contains(sources.of(found.get(i)))) {
            blocks.set(found.get(i));
            targets.set(own.getKey());
          }
        }
      }
      filter = null;
      return targets;
    }
  }

  private final Map<Integer, Set<Long>> sourcesByTarget = new ConcurrentHashMap<>();
  private final Queue<InSegment> parts = new ConcurrentLinkedQueue<>();

  /** Starts on the work of one task. Thread-safe. */
  InSegment in(IndexSnapshot snapshot, IndexSegment segment) {
    InSegment part = new InSegment(snapshot, segment);
    parts.add(part);
    return part;
  }

  /**
   * Decides the blocks once all tasks are done, and returns the indexes of targets that have any.
   */
  BitSet resolve(OrderedExecutor executor) {
    List<FutureTask<BitSet>> tasks = new ArrayList<>();
    for (InSegment part : sourcesByTarget.isEmpty() ? List.<InSegment>of() : parts) {
      tasks.add(executor.submit(part::resolve));
    }
    BitSet targets = new BitSet();
    for (FutureTask<BitSet> task : tasks) {
      targets.or(executor.join(task));
    }
    return targets;
  }

  void addBlocks(IndexSegment segment, FixedBitSet blocks) {
    for (InSegment part : parts) {
      if (part.segment.equals(segment)) {
        blocks.or(part.blocks);
      }
    }
  }
}
