package dev.nearfind.match.pattern.literal;

import dev.nearfind.Query;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.pattern.literal.seed.AdaptiveSeedPlan;
import dev.nearfind.match.pattern.literal.seed.SeedCosts;
import dev.nearfind.match.pattern.literal.targets.LiteralTargets;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The patterns of a query as literals, and its excluded patterns. */
public final class LiteralPatterns implements CompiledPatterns {
  private final LiteralTargets targets;
  private final Tuning tuning;

  public LiteralPatterns(Query query, Tuning tuning) {
    this(query, null, tuning);
  }

  /**
   * Compiles some of a query's patterns, and all of its excluded ones.
   *
   * @param patterns their indexes, in order; null for all of them
   */
  public LiteralPatterns(Query query, int @Nullable [] patterns, Tuning tuning) {
    targets = new LiteralTargets(query, patterns);
    this.tuning = tuning;
  }

  @Override
  public Targets targets() {
    return targets;
  }

  @Override
  public Requirement requirement(int target) {
    if (!targets.classes().areLiteral()) {
      return Requirement.NONE;
    }
    PackedByteStrings strings = targets.strings();
    return new Requirement.Literal(
        strings.bytes(),
        strings.start(target),
        strings.end(target),
        targets.form(),
        targets.maxErrors(target),
        targets.errorModel(),
        /* maxOffset= */ 0);
  }

  @Override
  public WindowCutter cutter() {
    return targets.form().cutter(targets.longestReach(), !targets.anyCrossesLines());
  }

  @Override
  public WindowVerifier newVerifier() {
    return new LiteralVerifier(targets, tuning.vectors());
  }

  @Override
  public SeekPlan plan(int[] members) {
    return new AdaptiveSeedPlan(targets, members, tuning);
  }

  @Override
  public SeekCosts costs(TextStatistics statistics) {
    return new SeedCosts(targets, statistics, tuning.vectors());
  }

  @Override
  public Optional<TextForm> sampledForm() {
    return targets.areApproximate() ? Optional.of(targets.form()) : Optional.empty();
  }
}
