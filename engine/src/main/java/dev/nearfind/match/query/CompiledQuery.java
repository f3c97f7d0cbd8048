package dev.nearfind.match.query;

import dev.nearfind.Query;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.exact.Prefilter;
import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.pattern.literal.LiteralPatterns;
import dev.nearfind.match.pattern.name.NamePatterns;
import dev.nearfind.match.pattern.regex.RegexPatterns;
import dev.nearfind.match.window.Lookback;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.match.window.Window;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.match.window.WindowResult;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.util.collect.IntList;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * A query made ready for searching: its compiled patterns, the plan that seeks them all, and a pool
 * of verifiers. Any number of searches can share one. Thread-safe.
 */
public final class CompiledQuery {
  private final CompiledPatterns patterns;
  private final WindowCutter cutter;
  private final SeekPlan plan;
  private final Tuning tuning;
  private final Queue<WindowVerifier> idle = new ConcurrentLinkedQueue<>();

  public CompiledQuery(Query query) {
    this(query, Tuning.cheapest(Prefilter.vectorsAvailable()));
  }

  public CompiledQuery(Query query, Tuning tuning) {
    this.tuning = tuning;
    patterns = compile(query, tuning);
    cutter = patterns.cutter();
    plan = patterns.plan(IntList.upTo(targets().size()).toArray());
  }

  /**
   * Picks the kind of pattern. Any kind but literals is {@linkplain JoinedPatterns joined} with the
   * literals that the query has beside it.
   */
  private static CompiledPatterns compile(Query query, Tuning tuning) {
    if (query.matchesNames()) {
      IntList names = new IntList();
      IntList identifiers = new IntList();
      for (int index = 0; index < query.patterns().size(); index++) {
        (LooseCharacters.isMostlyDigits(query.patterns().get(index)) ? identifiers : names)
            .add(index);
      }
      return JoinedPatterns.of(
          new NamePatterns(query, names.toArray()),
          new LiteralPatterns(query, identifiers.toArray(), tuning));
    }
    if (query.matchesRegularExpressions()) {
      return JoinedPatterns.of(
          new RegexPatterns(query, tuning), new LiteralPatterns(query, new int[0], tuning));
    }
    return new LiteralPatterns(query, tuning);
  }

  public CompiledPatterns patterns() {
    return patterns;
  }

  public Targets targets() {
    return patterns.targets();
  }

  /** Returns the cutter of windows that suit every target. */
  public WindowCutter cutter() {
    return cutter;
  }

  /** Returns the plan for all targets at once. */
  public SeekPlan plan() {
    return plan;
  }

  public Tuning tuning() {
    return tuning;
  }

  /** Finds the matches of all targets that start in a window's own range. */
  public WindowResult verify(Window window, Lookback lookback, SearchContext context) {
    WindowVerifier verifier = borrow();
    WindowResult result = verifier.verify(window, plan, lookback, context);
    giveBack(verifier, context);
    return result;
  }

  /** Lends a verifier to one thread, for many windows in a row. */
  public WindowVerifier borrow() {
    WindowVerifier verifier = idle.poll();
    return verifier != null ? verifier : patterns.newVerifier();
  }

  /** Takes a verifier back, and adds its work to that of a search. */
  public void giveBack(WindowVerifier verifier, SearchContext context) {
    verifier.work().report(context);
    idle.add(verifier);
  }

  /** Describes how a search was planned, and which patterns have cost it most. */
  public String explain(SearchContext context) {
    Supplier<String> indexPlan = context.planDescription();
    Targets targets = targets();
    String costliest = context.targetCosts().describe(targets::pattern);
    return "patterns: "
        + targets.query().patterns().size()
        + "\n"
        + (indexPlan != null ? indexPlan.get() : plan.explain())
        + (costliest.isEmpty() || targets.query().patterns().size() == 1
            ? ""
            : "\ncostliest patterns: " + costliest);
  }
}
