package dev.nearfind.match.verify;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.seed.AdaptiveSeedPlan;
import dev.nearfind.match.seed.SeedPlan;
import dev.nearfind.match.seed.SeedVerifier;
import dev.nearfind.match.seed.WorkCounter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matches in one window after another: it converts the text, finds the seeds, and counts
 * the errors in the regions around those that hold up. It belongs to one thread at a time.
 */
public final class WindowVerifier implements SeedVerifier.Output {
  private static final int SHORT_WINDOW_BYTES = 512;

  /** The lock then costs under a hundredth of the work between two visits to it. */
  private static final long MAX_UNOBSERVED_NANOS = 10_000;

  private final Targets targets;
  private final ComparedText compared;
  private final WorkCounter work = new WorkCounter();
  private final SeedVerifier seeds;
  private final CandidateRegions regions;
  private final SpanBoundaries boundaries;
  private final LocalMinima minima;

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
  private long bytesSearched;
  private long verifications;
  private long matches;

  WindowVerifier(Targets targets, boolean vectors) {
    this.targets = targets;
    compared = ComparedText.of(targets, vectors);
    seeds = new SeedVerifier(targets, this, work);
    regions = new CandidateRegions(targets.size());
    boundaries = new SpanBoundaries(targets, compared);
    minima = new LocalMinima(targets, compared, work);
    int span = targets.longestSpan() + targets.longestFlank();
    comparedReach = WindowCutter.forSpan(span, /* staysWithinLines= */ false).reach();
  }

  /** Finds the matches of a plan's targets that start in a window's own range. */
  public WindowResult verify(
      Window given, AdaptiveSeedPlan plan, PlateauLookback lookback, SearchContext context) {
    begin(given, context);
    seek(plan);
    return finish(lookback);
  }

  /** Starts on a window. The calls of {@code seek} that follow say what to look for in it. */
  public void begin(Window given, SearchContext context) {
    context.checkpoint();
    this.context = context;
    sharedPlan = null;
    nanosAtBegin = work.nanos();
    bytesSearched += given.to() - given.from();
    window = compared.convert(given);
    result = result.isEmpty() ? result : WindowResult.create();
    regions.clear();
    earliestSeed = Integer.MAX_VALUE;
    boundaries.setWindow(window);
    work.begin(
        context, targets.size() == 1 ? Long.MAX_VALUE : context.targetCosts().samplingInterval());
  }

  /** Looks for the targets of a plan in the whole window. */
  public void seek(AdaptiveSeedPlan plan) {
    part = window;
    sharedPlan = plan;
    plan.current().find(window.text(), window.start(), window.end(), seeds);
  }

  /**
   * Looks for one target in a part of the window's own range, given as offsets in the original
   * text. The parts of a target must not overlap, and must hold the starts of all its spans within
   * k.
   */
  public void seek(int target, SeedPlan plan, int from, int to) {
    WindowCutter cutter = CompiledQuery.cutterFor(targets, target);
    int first = compared.toCompared(from);
    int end = compared.toCompared(to);
    part = cutter.window(window.text(), window.start(), first, end, window.end());
    // A span that starts before the window can decide whether a run of ends is a local minimum.
    int start = part.start() <= window.from() ? window.start() : part.start();
    work.charge(target, (to - from) / Long.BYTES);
    plan.find(window.text(), start, part.end(), seeds);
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

  /**
   * Returns whether the matches may depend on the context before the window. If they do not, the
   * window need not have that context.
   */
  public boolean hasSeedNearStart() {
    return earliestSeed - window.from() < comparedReach;
  }

  /** Checks the regions that were found, and returns the matches of the window. */
  public WindowResult finish(PlateauLookback lookback) {
    minima.begin(window, lookback, context, result);
    verifications += regions.drain(minima);
    if (sharedPlan != null) {
      tellCost(sharedPlan);
    }
    if (result.isEmpty()) {
      return WindowResult.NOTHING;
    }
    SpanList spans = result.spans();
    spans.sort();
    compared.toOriginal(spans);
    if (targets.isLoose()) {
      // Several orders of a pattern's words, or parts of one character, can give the same span.
      spans.sort();
      spans.mergeEqualSpans(targets);
    }
    matches += spans.size();
    return result;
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

  /** Hands over its counts. Doing that for each small window would have the threads contend. */
  public void report(SearchContext context) {
    context.verified(bytesSearched, work.pieceHits(), verifications, matches);
    context.targetCosts().addAll(work.samples());
    discardCounts();
  }

  public void discardCounts() {
    work.clear();
    bytesSearched = 0;
    verifications = 0;
    matches = 0;
  }
}
