package dev.nearfind.match.verify;

import dev.nearfind.Query;
import dev.nearfind.match.exact.Prefilter;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.seed.AdaptiveSeedPlan;
import dev.nearfind.util.collect.IntList;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * A query made ready for searching: its targets, the plan that finds their seeds, and a pool of
 * verifiers. Any number of searches can share one. Thread-safe.
 */
public final class CompiledQuery {
  private final Targets targets;
  private final WindowCutter cutter;
  private final AdaptiveSeedPlan plan;
  private final boolean vectors;
  private final Queue<WindowVerifier> idle = new ConcurrentLinkedQueue<>();

  public CompiledQuery(Query query) {
    this(query, Prefilter.vectorsAvailable());
  }

  /** Compiles a query with or without vector code, which must then be available. */
  public CompiledQuery(Query query, boolean vectors) {
    this.vectors = vectors;
    targets = new Targets(query);
    int span = targets.longestSpan() + targets.longestFlank();
    cutter =
        targets.isLoose()
            ? WindowCutter.forLooseSpan(span)
            : WindowCutter.forSpan(span, !targets.anyCrossesLines());
    plan = new AdaptiveSeedPlan(targets, IntList.upTo(targets.size()).toArray(), vectors);
  }

  public Targets targets() {
    return targets;
  }

  /** Returns the cutter of windows that suit every target. */
  public WindowCutter cutter() {
    return cutter;
  }

  /** Returns the cutter of windows of compared text that suit one target. */
  static WindowCutter cutterFor(Targets targets, int target) {
    return WindowCutter.forSpan(
        targets.characters(target) + targets.maxErrors(target) + targets.longestFlank(),
        !targets.crossesLines(target));
  }

  /** Returns the plan for all targets at once. */
  public AdaptiveSeedPlan plan() {
    return plan;
  }

  public boolean usesVectors() {
    return vectors;
  }

  /** Finds the matches of all targets that start in a window's own range. */
  public WindowResult verify(Window window, PlateauLookback lookback, SearchContext context) {
    WindowVerifier verifier = borrow();
    WindowResult result = verifier.verify(window, plan, lookback, context);
    giveBack(verifier, context);
    return result;
  }

  /** Lends a verifier to one thread, for many windows in a row. */
  public WindowVerifier borrow() {
    WindowVerifier verifier = idle.poll();
    return verifier != null ? verifier : new WindowVerifier(targets, vectors);
  }

  /** Takes a verifier back, and adds its work to that of a search. */
  public void giveBack(WindowVerifier verifier, SearchContext context) {
    verifier.report(context);
    idle.add(verifier);
  }

  /** Describes how a search was planned, and which patterns have cost it most. */
  public String explain(SearchContext context) {
    Supplier<String> indexPlan = context.planDescription();
    String costliest = context.targetCosts().describe(targets);
    return "patterns: "
        + targets.query().patterns().size()
        + "\n"
        + (indexPlan != null ? indexPlan.get() : plan.current().explain())
        + (costliest.isEmpty() || targets.query().patterns().size() == 1
            ? ""
            : "\ncostliest patterns: " + costliest);
  }
}
