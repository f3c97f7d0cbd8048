package dev.nearfind.store.filter;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides for each target of a query how it uses the index, by estimated costs. A target is
 *
 * <ul>
 *   <li><em>scanned</em> if it is too short for the index to rule a block out, or if the list is so
 *       long that one pass over the stored text costs less than the posting lists of its targets;
 *   <li>and else <em>filtered</em>. With few candidates it is then sought by itself in just those,
 *       and with many it joins the pass that the scanned targets share.
 * </ul>
 */
public final class IndexPlanner {
  /** So few targets are filtered with no trial. */
  private static final int MAX_TARGETS_WITHOUT_TRIAL = 32;

  /** The text is sampled only for a search of this many times as many blocks as the sample has. */
  private static final int BLOCKS_PER_SAMPLED_BLOCK = 32;

  private static final int MIN_SAMPLED_BLOCKS = 32;

  private final CompiledQuery query;
  private final Targets targets;
  private final IndexSnapshot snapshot;
  private final BlockLayout layout;
  private final FilterBuilder builder;
  private final SearchContext context;
  private final BitSet scanned = new BitSet();
  private final IntList tooShort = new IntList();
  private TextStatistics statistics = TextStatistics.NONE;
  private long blocks;

  public IndexPlanner(CompiledQuery query, IndexSnapshot snapshot, SearchContext context) {
    this.query = query;
    this.snapshot = snapshot;
    this.context = context;
    targets = query.targets();
    layout = snapshot.metadata().blockLayout();
    IndexFormat format = snapshot.metadata().format();
    builder =
        new FilterBuilder(format, layout, format.hasWords(), query.cutter().staysWithinLines());
  }

  /** Plans a search. For a list, that includes filtering, which runs on the executor's threads. */
  public IndexPlan plan(OrderedExecutor executor, int threads) throws IOException {
    for (IndexSegment segment : snapshot.segments()) {
      blocks += segment.searchableCount();
    }
    scanned.set(0, targets.size());
    List<TargetFilter> filters = chooseFilters();
    for (TargetFilter filter : filters) {
      scanned.clear(filter.target());
    }
    if (filters.isEmpty()
        || (isOnePattern() && scanned.isEmpty() && filters.getFirst().dependent() == null)) {
      return planForAll(filters);
    }
    return planByTarget(new CandidatesByTarget(filters, snapshot, executor, threads, context));
  }

  private boolean isOnePattern() {
    return targets.query().patterns().size() == 1 && !targets.isExcluded(targets.size() - 1);
  }

  /** Returns the filters of the targets that are to go through the index. */
  private List<TargetFilter> chooseFilters() throws IOException {
    SeekCosts costs = query.patterns().costs(TextStatistics.NONE);
    double scan = blocks * (Costs.Index.COPY + layout.blockBytes() * costs.passes(targets.size()));
    double least = costs.leastFiltering() * targets.size() * snapshot.segments().size();
    List<TargetFilter> filters = new ArrayList<>();
    Tuning.IndexUse use = query.tuning().indexUse();
    boolean byCost = use == Tuning.IndexUse.CHEAPEST;
    if (use == Tuning.IndexUse.NONE
        || blocks == 0
        || (byCost && least > Costs.Index.NEGLIGIBLE + scan)) {
      return filters;
    }

    for (int target = 0; target < targets.size(); target++) {
      Requirement requirement = query.patterns().requirement(target);
      CandidateFilter filter = builder.build(requirement);
      if (filter != null) {
        filters.add(
            new TargetFilter(target, fromStartOfWindow(filter), dependentFilters(target, filter)));
      } else if (builder.hasTermsFor(requirement)) {
        tooShort.add(target);
      }
    }
    // A trial would have to go through all the stored words, which is most of the work.
    if (!byCost || builder.usesWords() || filters.size() <= MAX_TARGETS_WITHOUT_TRIAL) {
      return filters;
    }
    FilterEstimate trial = FilterEstimate.of(filters, snapshot, context);
    return trial.nanos() < Math.max(Costs.Index.NEGLIGIBLE, scan / 10)
        ? filters
        : weighAgainstScan(filters, trial);
  }

  private TargetFilter.@Nullable Dependent dependentFilters(int target, CandidateFilter filter) {
    Requirement.Dependent dependent = query.patterns().dependentRequirement(target);
    return dependent == null
        ? null
        : new TargetFilter.Dependent(
            requireNonNullElse(builder.build(dependent.condition()), filter),
            requireNonNull(builder.build(dependent.own())));
  }

  /** With no bound on the reach, a long line is read only from the block in which it starts. */
  private CandidateFilter fromStartOfWindow(CandidateFilter filter) {
    WindowCutter cutter = query.cutter();
    return cutter.isBounded()
        ? filter
        : new CandidateFilter.AndEarlier(filter, cutter.staysWithinLines());
  }

  /**
   * Returns all filters if that beats a scan, and else those whose hits would slow the scan most.
   */
  private List<TargetFilter> weighAgainstScan(List<TargetFilter> filters, FilterEstimate trial)
      throws IOException {
    sample(blocks);
    SeekCosts costs = query.patterns().costs(statistics);
    double bytes = (double) blocks * layout.blockBytes();
    double nanosEach = trial.nanos() / filters.size();
    long shortPieces = 0;
    for (int i = 0; i < tooShort.size(); i++) {
      shortPieces += costs.pieces(tooShort.get(i));
    }
    long pieces = shortPieces;
    long exactTargets = 0;
    double hits = 0;
    double ownPasses = 0;
    double saved = 0;
    List<TargetFilter> costly = new ArrayList<>();
    for (TargetFilter filter : filters) {
      context.checkpoint();
      double inScan = bytes * costs.hits(filter.target());
      int ownPieces = costs.pieces(filter.target());
      double own = SharedPassPlanner.costAlone(ownPieces, trial.share() * blocks, costs, layout);
      pieces += ownPieces;
      exactTargets += ownPieces == 1 ? 1 : 0;
      hits += inScan;
      ownPasses += own;
      if (inScan > Costs.Index.CLEAR_GAIN * (nanosEach + own)) {
        costly.add(filter);
        saved += inScan - nanosEach - own;
      }
    }
    double scan = blocks * Costs.Index.COPY + bytes * costs.passes(pieces) + hits;
    double nominated = 1 - Math.pow(1 - trial.share(), filters.size());
    double reading =
        shortPieces > 0
            ? blocks * Costs.Index.COPY + bytes * costs.passes(shortPieces)
            : nominated * blocks * (Costs.Index.COPY + (1 - nominated) * Costs.Index.FETCH);
    double sharedPass =
        (shortPieces > 0 ? 1 : nominated)
            * (bytes * (costs.passes(pieces) - costs.passes(shortPieces)) + hits);
    // What both ways read is left out of the comparison.
    double common = shortPieces > 0 ? reading : 0;
    double filtering = trial.nanos() + Costs.Index.EXACT_TARGET_AND_BLOCK * exactTargets * blocks;
    double byIndex = filtering + reading + Math.min(ownPasses, sharedPass);
    return Costs.Index.HANDICAP * (byIndex - common) < scan - saved - common ? filters : costly;
  }

  /** Samples the text of the index, if a search of so many blocks would gain from that. */
  private void sample(long searchedBlocks) throws IOException {
    long count = Math.min(TextSampler.MAX_BLOCKS, searchedBlocks / BLOCKS_PER_SAMPLED_BLOCK);
    Optional<TextForm> form = query.patterns().sampledForm();
    if (statistics == TextStatistics.NONE
        && form.isPresent()
        && !isOnePattern()
        && count >= MIN_SAMPLED_BLOCKS) {
      statistics = TextSampler.sample(snapshot, form.get(), Math.max(1, blocks / count));
    }
  }

  /**
   * Seeks all targets together: in the candidates of one pattern, or with no filters everywhere.
   */
  private IndexPlan planForAll(List<TargetFilter> filters) throws IOException {
    sample(blocks);
    query.plan().expect(statistics, blocks * layout.blockBytes());
    describe(query.plan(), 0);
    if (filters.isEmpty()) {
      return IndexPlan.unfiltered(query);
    }
    List<CandidateFilter> parts = new ArrayList<>();
    for (TargetFilter filter : filters) {
      parts.add(filter.filter());
    }
    CandidateFilter any = new CandidateFilter.Or(parts);
    return new IndexPlan(query, segment -> candidatesIn(segment, any), query.plan(), statistics);
  }

  private SegmentCandidates candidatesIn(IndexSegment segment, CandidateFilter filter)
      throws IOException {
    long[] bits = filter.candidates(new SegmentFilter(segment, layout, context)).bits();
    return new SegmentCandidates(new FixedBitSet(bits, segment.size()));
  }

  private IndexPlan planByTarget(CandidatesByTarget nominations) throws IOException {
    long pairs = 0;
    for (int index = 0; index < nominations.size(); index++) {
      long count = nominations.count(index);
      pairs += count;
      if (count > 0) {
        context.targetCosts().add(nominations.target(index), (long) (count * Costs.Index.COPY));
      }
    }
    boolean scansAll = !scanned.isEmpty();
    sample(scansAll ? blocks + pairs : pairs);
    SeekCosts costs = query.patterns().costs(statistics);
    SharedPassPlanner choice =
        new SharedPassPlanner(
            nominations, scanned, costs, blocks, layout, query.tuning().indexUse());
    BitSet shared = choice.shared();
    SeekPlan plan =
        shared.cardinality() == targets.size()
            ? query.plan()
            : query.patterns().plan(shared.stream().toArray());
    plan.expect(statistics, (scansAll ? blocks : Math.min(blocks, pairs)) * layout.blockBytes());
    describe(shared.isEmpty() ? null : plan, choice.alone());
    return new IndexPlan(
        query, segment -> nominations.candidatesIn(segment, shared, scansAll), plan, statistics);
  }

  private void describe(@Nullable SeekPlan shared, int alone) {
    // The patterns that are too short for the index are the reason that all text is read.
    for (int i = 0; i < tooShort.size() && !isOnePattern(); i++) {
      context
          .targetCosts()
          .add(tooShort.get(i), (long) (blocks * Costs.Index.COPY / tooShort.size()));
    }
    context.describePlan(
        new IndexPlanDescription(query.patterns(), builder, scanned, tooShort, alone, shared));
  }
}
