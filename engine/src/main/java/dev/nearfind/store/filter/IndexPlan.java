package dev.nearfind.store.filter;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.read.IndexSegment;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which blocks of an index a search reads, and which targets it seeks in each. Targets with many
 * candidates share one plan, and those with few are each sought in their own blocks. Thread-safe.
 */
public final class IndexPlan {
  /** Gives the candidates of a segment. */
  interface CandidateSource {
    SegmentCandidates of(IndexSegment segment) throws IOException;
  }

  private final CompiledQuery query;
  private final CandidateSource candidates;
  private final SeekPlan sharedPlan;
  private final TextStatistics statistics;
  private final Map<Integer, SeekPlan> ownPlans = new ConcurrentHashMap<>();

  IndexPlan(
      CompiledQuery query,
      CandidateSource candidates,
      SeekPlan sharedPlan,
      TextStatistics statistics) {
    this.query = query;
    this.candidates = candidates;
    this.sharedPlan = sharedPlan;
    this.statistics = statistics;
  }

  /** Returns the plan that seeks every target in every block. */
  public static IndexPlan unfiltered(CompiledQuery query) {
    return new IndexPlan(
        query,
        segment -> new SegmentCandidates(segment.searchable()),
        query.plan(),
        TextStatistics.NONE);
  }

  public SegmentCandidates candidates(IndexSegment segment) throws IOException {
    return candidates.of(segment);
  }

  public SeekPlan sharedPlan() {
    return sharedPlan;
  }

  /** Returns the plan that seeks one target by itself. */
  public SeekPlan ownPlan(int target) {
    SeekPlan plan = ownPlans.get(target);
    if (plan == null) {
      plan = query.patterns().plan(new int[] {target});
      plan.expect(statistics, 16L * BlockLayout.STANDARD.blockBytes());
      ownPlans.put(target, plan);
    }
    return plan;
  }
}
