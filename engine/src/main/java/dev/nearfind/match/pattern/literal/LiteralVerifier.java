package dev.nearfind.match.pattern.literal;

import dev.nearfind.Query;
import dev.nearfind.match.form.ComparedText;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.pattern.literal.seed.AdaptiveSeedPlan;
import dev.nearfind.match.pattern.literal.seed.SeedVerifier;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.match.window.CandidateRegions;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.match.window.WorkCounter;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Converts each window, finds the seeds in it, and counts the errors in the regions around those
 * that hold up.
 */
final class LiteralVerifier implements WindowVerifier, SeedVerifier.Output {
  private static final int SHORT_WINDOW_BYTES = 512;

  /** The lock then costs under a hundredth of the work between two visits to it. */
  private static final long MAX_UNOBSERVED_NANOS = 10_000;

  private final LiteralTargets targets;
  private final ComparedText compared;
  private final WorkCounter work = new WorkCounter();
  private final SeedVerifier seeds;
  private final CandidateRegions regions;
  private final SpanBoundaries boundaries;
  private final LocalMinima minima;
  private final IntUnaryOperator patternOfTarget;

  /** The bytes of compared text on each side that a match can depend on. */
  private final int comparedReach;

  /** The window, as it is compared. */
  private Window window = Window.EMPTY;

  /** The part of it whose exact matches are being collected. */
  private Window part = Window.EMPTY;

  private SearchContext context = new SearchContext(Optional.empty());
  private @Nullable AdaptiveSeedPlan sharedPlan;
  private long nanosAtBegin;

  /** The earliest place in the window at which a match might start, by the seeds so far. */
  private int earliestSeed;

  private WindowResult result = WindowResult.create();
  private long unobservedNanos;

  LiteralVerifier(LiteralTargets targets, boolean vectors) {
    this.targets = targets;
    compared = targets.newConverter(vectors);
    seeds = new SeedVerifier(targets, this, work);
    regions = new CandidateRegions(targets.size());
    boundaries = new SpanBoundaries(targets, compared);
    minima = new LocalMinima(targets, compared, work);
    patternOfTarget = new PatternOfTarget(targets);
    comparedReach =
        WindowCutter.forSpan(targets.longestReach(), /* staysWithinLines= */ false).reach();
  }

  @Override
  public void begin(Window given, SearchContext context) {
    context.checkpoint();
    this.context = context;
    sharedPlan = null;
    nanosAtBegin = work.nanos();
    work.countBytes(given.to() - given.from());
    window = compared.convert(given);
    result = result.isEmpty() ? result : WindowResult.create();
    regions.clear();
    earliestSeed = Integer.MAX_VALUE;
    boundaries.setWindow(window);
    work.begin(context, targets.size());
  }

  @Override
  public void seek(SeekPlan plan) {
    part = window;
    sharedPlan = (AdaptiveSeedPlan) plan;
    sharedPlan.current().find(window.text(), window.start(), window.end(), seeds);
  }

  @Override
  public void seek(int target, SeekPlan plan, int from, int to) {
    WindowCutter cutter =
        WindowCutter.forSpan(targets.reach(target), !targets.crossesLines(target));
    int first = compared.toCompared(from);
    int end = compared.toCompared(to);
    part = cutter.window(window.text(), window.start(), first, end, window.end());
    // A span that starts before the window can decide whether a run of ends is a local minimum.
    int start = part.start() <= window.from() ? window.start() : part.start();
    work.charge(target, (to - from) / Long.BYTES);
    ((AdaptiveSeedPlan) plan).current().find(window.text(), start, part.end(), seeds);
  }

  @Override
  public void addExact(int target, int start, int end) {
    if (!part.owns(start)) {
      return;
    }
    earliestSeed = Math.min(earliestSeed, start);
    if (boundaries.restrictSpans()) {
      boundaries.setTarget(target);
      if (!boundaries.allowSpan(start, end)) {
        return;
      }
    }
    result.spans().add(start, end, target, 0);
  }

  @Override
  public void addRegion(int target, int from, int to) {
    earliestSeed = Math.min(earliestSeed, from);
    regions.add(target, from, to);
  }

  @Override
  public boolean needsTextBefore() {
    return earliestSeed - window.from() < comparedReach;
  }

  @Override
  public WindowResult finish(Lookback lookback) {
    minima.begin(window, lookback, context, result);
    work.countVerifications(regions.drain(minima), 0);
    if (sharedPlan != null) {
      tellCost(sharedPlan);
    }
    if (result.isEmpty()) {
      return WindowResult.NOTHING;
    }
    SpanList spans = result.spans();
    spans.sort();
    compared.toOriginal(spans, patternOfTarget);
    if (targets.query().matchesNames()) {
      result =
          new WindowResult(
              withScores(spans), result.risen(), result.unbroken(), result.overhangs());
    }
    work.countVerifications(0, spans.size());
    return result;
  }

  /**
   * Scores identifiers by their share of errors. The user chose how many to allow, so the score is
   * never below the default least one.
   */
  private SpanList withScores(SpanList spans) {
    SpanList scored = new SpanList();
    for (int i = 0; i < spans.size(); i++) {
      int loss =
          Math.ceilDiv(Ranking.TOP_SCORE * spans.errors(i), targets.characters(spans.target(i)));
      int score = Math.max(Query.DEFAULT_MIN_SCORE, Ranking.TOP_SCORE - loss);
      if (score >= targets.query().minScore()) {
        scored.add(
            spans.start(i), spans.end(i), spans.target(i), Ranking.of(score, spans.errors(i)));
      }
    }
    return scored;
  }

  /** Telling the plan takes a lock that all threads share, so short windows do it in batches. */
  private void tellCost(AdaptiveSeedPlan plan) {
    unobservedNanos += work.nanos() - nanosAtBegin;
    if (window.end() - window.start() >= SHORT_WINDOW_BYTES
        || unobservedNanos >= MAX_UNOBSERVED_NANOS) {
      plan.observe(window.text(), window.start(), window.end(), unobservedNanos);
      unobservedNanos = 0;
    }
  }

  @Override
  public WorkCounter work() {
    return work;
  }

  /** This is no method reference, because the first of those makes a new JVM start later. */
  private record PatternOfTarget(Targets targets) implements IntUnaryOperator {
    @Override
    public int applyAsInt(int target) {
      return targets.patternIndex(target);
    }
  }
}
