package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.seed.AdaptiveSeedPlan;
import dev.nearfind.match.seed.SeedCosts;
import dev.nearfind.match.seed.TextStatistics;
import dev.nearfind.match.verify.CompiledQuery;
import dev.nearfind.match.verify.SearchContext;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.read.IndexSegment;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.concurrent.OrderedExecutor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides for each target of a query how it uses the index, by estimated costs. A target is
 *
 * <ul>
 *   <li><em>scanned</em> if it is too short to have k+1 grams, or if the list is so long that one
 *       pass over the stored text costs less than the posting lists of its targets;
 *   <li>and else <em>filtered</em>. With few candidates it is then sought by itself in just those,
 *       and with many it joins the pass that the scanned targets share.
 * </ul>
 */
public final class IndexPlanner {
  /** So few targets are filtered with no trial. */
  private static final int MAX_TARGETS_WITHOUT_TRIAL = 32;

  /** Filtering that costs less than this, or than a tenth of a scan, is done with no comparison. */
  private static final double NEGLIGIBLE_NANOS = 5e6;

  /** The least that a target costs to filter: the look-ups of a few grams in each segment. */
  private static final double MIN_NANOS_PER_TARGET_AND_SEGMENT = 2000;

  /**
   * What an exact target costs beyond the trial's estimate, which is too low where many targets are
   * common words. On the index of Linux, a scan is faster from about 14,000 English words.
   */
  private static final double NANOS_PER_EXACT_TARGET_AND_BLOCK = 0.1;

  /** The text is sampled only for a search of this many times as many blocks as the sample has. */
  private static final int BLOCKS_PER_SAMPLED_BLOCK = 32;

  private static final int MIN_SAMPLED_BLOCKS = 32;

  /**
   * The index has to promise this many times less than a scan. It runs far more code, which a new
   * JVM must first compile: where the two were equal when warm, a whole command took twice as long
   * by the index.
   */
  private static final double INDEX_HANDICAP = 1.5;

  private final CompiledQuery query;
  private final Targets targets;
  private final IndexSnapshot snapshot;
  private final BlockLayout layout;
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
  }

  /** Plans a search. For a list, that includes filtering, which runs on the executor's threads. */
  public IndexPlan plan(OrderedExecutor executor, int threads) throws IOException {
    for (IndexSegment segment : snapshot.segments()) {
      blocks += segment.searchableCount();
    }
    scanned.set(0, targets.size());
    List<PigeonholeFilter> filters = chooseFilters();
    for (PigeonholeFilter filter : filters) {
      scanned.clear(filter.target);
    }
    if (filters.isEmpty() || (isOnePattern() && scanned.isEmpty())) {
      return planForAll(filters);
    }
    return planByTarget(new CandidatesByTarget(filters, snapshot, executor, threads, context));
  }

  private boolean isOnePattern() {
    return targets.query().patterns().size() == 1 && targets.query().notPatterns().isEmpty();
  }

  /** Returns the filters of the targets that are to go through the index. */
  private List<PigeonholeFilter> chooseFilters() throws IOException {
    SeedCosts costs = new SeedCosts(targets, TextStatistics.NONE, query.usesVectors());
    double scan = blocks * (BlockCosts.COPY + layout.blockBytes() * costs.passes(targets.size()));
    double least = MIN_NANOS_PER_TARGET_AND_SEGMENT * targets.size() * snapshot.segments().size();
    List<PigeonholeFilter> filters = new ArrayList<>();
    // The index has no grams for classes of characters, and format 1 none for loose text.
    if (!targets.classes().areLiteral()
        || (targets.isLoose() && !snapshot.metadata().format().hasLooseGrams())
        || blocks == 0
        || least > NEGLIGIBLE_NANOS + scan) {
      return filters;
    }
    GramList grams = new GramList();
    for (int target = 0; target < targets.size(); target++) {
      PigeonholeFilter filter =
          new PigeonholeFilter(targets, target, snapshot.metadata().format(), layout, grams);
      if (filter.canRuleOut()) {
        filters.add(filter);
      } else {
        tooShort.add(target);
      }
    }
    if (filters.size() <= MAX_TARGETS_WITHOUT_TRIAL) {
      return filters;
    }
    FilterEstimate trial = FilterEstimate.of(filters, snapshot, context);
    return trial.nanos() < Math.max(NEGLIGIBLE_NANOS, scan / 10)
        ? filters
        : weighAgainstScan(filters, trial);
  }

  /**
   * Returns all filters if that beats a scan, and else those whose hits would slow the scan most.
   */
  private List<PigeonholeFilter> weighAgainstScan(
      List<PigeonholeFilter> filters, FilterEstimate trial) throws IOException {
    sample(blocks);
    SeedCosts costs = new SeedCosts(targets, statistics, query.usesVectors());
    double bytes = (double) blocks * layout.blockBytes();
    double nanosEach = trial.nanos() / filters.size();
    long shortPieces = 0;
    for (int i = 0; i < tooShort.size(); i++) {
      shortPieces += targets.maxErrors(tooShort.get(i)) + 1;
    }
    long pieces = shortPieces;
    long exactTargets = 0;
    double hits = 0;
    double ownPasses = 0;
    double saved = 0;
    List<PigeonholeFilter> costly = new ArrayList<>();
    for (PigeonholeFilter filter : filters) {
      context.checkpoint();
      double inScan = bytes * costs.hits(filter.target);
      double own = SharedPassPlanner.costAlone(filter.k + 1, trial.share() * blocks, costs, layout);
      pieces += filter.k + 1;
      exactTargets += filter.k == 0 ? 1 : 0;
      hits += inScan;
      ownPasses += own;
      // The estimates are rough, so a target leaves the scan only for a clear gain.
      if (inScan > 4 * (nanosEach + own)) {
        costly.add(filter);
        saved += inScan - nanosEach - own;
      }
    }
    double scan = blocks * BlockCosts.COPY + bytes * costs.passes(pieces) + hits;
    double nominated = 1 - Math.pow(1 - trial.share(), filters.size());
    double reading =
        shortPieces > 0
            ? blocks * BlockCosts.COPY + bytes * costs.passes(shortPieces)
            : nominated * blocks * (BlockCosts.COPY + (1 - nominated) * BlockCosts.FETCH);
    double sharedPass =
        (shortPieces > 0 ? 1 : nominated)
            * (bytes * (costs.passes(pieces) - costs.passes(shortPieces)) + hits);
    // What both ways read is left out of the comparison.
    double common = shortPieces > 0 ? reading : 0;
    double filtering = trial.nanos() + NANOS_PER_EXACT_TARGET_AND_BLOCK * exactTargets * blocks;
    double byIndex = filtering + reading + Math.min(ownPasses, sharedPass);
    return INDEX_HANDICAP * (byIndex - common) < scan - saved - common ? filters : costly;
  }

  /** Samples the text of the index, if a search of so many blocks would gain from that. */
  private void sample(long searchedBlocks) throws IOException {
    long count = Math.min(TextSampler.MAX_BLOCKS, searchedBlocks / BLOCKS_PER_SAMPLED_BLOCK);
    if (statistics == TextStatistics.NONE
        && targets.areApproximate()
        && !isOnePattern()
        && count >= MIN_SAMPLED_BLOCKS) {
      statistics = TextSampler.sample(snapshot, targets, Math.max(1, blocks / count));
    }
  }

  /**
   * Seeks all targets together: in the candidates of one pattern, or with no filters everywhere.
   */
  private IndexPlan planForAll(List<PigeonholeFilter> filters) throws IOException {
    sample(blocks);
    query.plan().expect(statistics, blocks * layout.blockBytes());
    describe(query.plan(), 0);
    if (filters.isEmpty()) {
      return IndexPlan.unfiltered(query);
    }
    return new IndexPlan(query, segment -> unite(filters, segment), query.plan(), statistics);
  }

  private SegmentCandidates unite(List<PigeonholeFilter> filters, IndexSegment segment)
      throws IOException {
    SegmentFilter segmentFilter = new SegmentFilter(segment, layout);
    FixedBitSet union = new FixedBitSet(segment.size());
    for (PigeonholeFilter filter : filters) {
      context.checkpoint();
      segmentFilter.candidates(filter).addTo(union.getBits());
    }
    return new SegmentCandidates(union);
  }

  private IndexPlan planByTarget(CandidatesByTarget nominations) throws IOException {
    long pairs = 0;
    for (int index = 0; index < nominations.size(); index++) {
      long count = nominations.count(index);
      pairs += count;
      if (count > 0) {
        context.targetCosts().add(nominations.target(index), (long) (count * BlockCosts.COPY));
      }
    }
    boolean scansAll = !scanned.isEmpty();
    sample(scansAll ? blocks + pairs : pairs);
    SeedCosts costs = new SeedCosts(targets, statistics, query.usesVectors());
    SharedPassPlanner choice =
        new SharedPassPlanner(targets, nominations, scanned, costs, blocks, layout);
    BitSet shared = choice.shared();
    AdaptiveSeedPlan plan =
        shared.cardinality() == targets.size()
            ? query.plan()
            : new AdaptiveSeedPlan(targets, shared.stream().toArray(), query.usesVectors());
    plan.expect(statistics, (scansAll ? blocks : Math.min(blocks, pairs)) * layout.blockBytes());
    describe(shared.isEmpty() ? null : plan, choice.alone());
    return new IndexPlan(
        query, segment -> nominations.candidatesIn(segment, shared, scansAll), plan, statistics);
  }

  private void describe(@Nullable AdaptiveSeedPlan shared, int alone) {
    // The patterns that are too short for the index are the reason that all text is read.
    for (int i = 0; i < tooShort.size() && !isOnePattern(); i++) {
      context
          .targetCosts()
          .add(tooShort.get(i), (long) (blocks * BlockCosts.COPY / tooShort.size()));
    }
    context.describePlan(new IndexPlanDescription(targets, scanned, tooShort, alone, shared));
  }
}
