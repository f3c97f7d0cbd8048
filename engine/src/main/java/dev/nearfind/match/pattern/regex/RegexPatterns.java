package dev.nearfind.match.pattern.regex;

import dev.nearfind.Query;
import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.pattern.regex.factor.Needles;
import dev.nearfind.match.pattern.regex.factor.RequirementBuilder;
import dev.nearfind.match.window.WindowCutter;
import java.util.Optional;

/** The patterns of a query as regular expressions, without its excluded patterns. */
public final class RegexPatterns implements CompiledPatterns {
  private final RegexTargets targets;
  private final Tuning tuning;

  public RegexPatterns(Query query, Tuning tuning) {
    targets = new RegexTargets(query);
    this.tuning = tuning;
  }

  @Override
  public Targets targets() {
    return targets;
  }

  @Override
  public Requirement requirement(int target) {
    return RequirementBuilder.of(
        targets.factors(target),
        TextForm.folded(targets.folding()),
        targets.errorModel(),
        targets.maxErrors(target));
  }

  @Override
  public WindowCutter cutter() {
    return targets.cutter();
  }

  @Override
  public WindowVerifier newVerifier() {
    return new RegexVerifier(targets, tuning.vectors());
  }

  @Override
  public SeekPlan plan(int[] members) {
    return new RegexPlan(targets, members, tuning);
  }

  @Override
  public SeekCosts costs(TextStatistics statistics) {
    return new SeekCosts() {
      @Override
      public int pieces(int target) {
        return targets.maxErrors(target) + 1;
      }

      @Override
      public double passes(long pieces) {
        return Math.min(
            pieces * Costs.Seeds.prefilterPass(tuning.vectors()), Costs.Seeds.tablePass(pieces));
      }

      @Override
      public double hits(int target) {
        Needles needles = Needles.of(targets.factors(target), targets.maxErrors(target));
        return needles == null
            ? Costs.Expressions.DFA_BYTE
            : Math.min(Costs.Expressions.DFA_BYTE, needles.rate() * Costs.Expressions.HIT);
      }
    };
  }

  @Override
  public Optional<TextForm> sampledForm() {
    return Optional.empty();
  }
}
