package dev.nearfind.match.query;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.util.collect.IntList;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Patterns of some kind together with literals, such as expressions and the patterns of {@code
 * --not}. Both parts search the same windows, and neither knows of the other.
 */
final class JoinedPatterns implements CompiledPatterns {
  /** A plan for each part that has any of the targets. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Plan(@Nullable SeekPlan[] parts) implements SeekPlan {
    @Override
    public void expect(TextStatistics statistics, long bytes) {
      for (SeekPlan part : parts) {
        if (part != null) {
          part.expect(statistics, bytes);
        }
      }
    }

    @Override
    public String explain() {
      return Arrays.stream(parts)
          .filter(Objects::nonNull)
          .map(SeekPlan::explain)
          .collect(Collectors.joining("\n"));
    }
  }

  private final CompiledPatterns[] parts;
  private final JoinedTargets targets;

  private JoinedPatterns(CompiledPatterns main, CompiledPatterns literals) {
    parts = new CompiledPatterns[] {main, literals};
    targets = new JoinedTargets(main.targets(), literals.targets());
  }

  /** Joins two parts whose patterns differ. Their cutters must count in the same unit. */
  static CompiledPatterns of(CompiledPatterns main, CompiledPatterns literals) {
    return literals.targets().size() == 0 ? main : new JoinedPatterns(main, literals);
  }

  @Override
  public Targets targets() {
    return targets;
  }

  @Override
  public Requirement requirement(int target) {
    return parts[targets.part(target)].requirement(targets.ownIndex(target));
  }

  @Override
  public Requirement.@Nullable Dependent dependentRequirement(int target) {
    return parts[targets.part(target)].dependentRequirement(targets.ownIndex(target));
  }

  @Override
  public WindowCutter cutter() {
    return parts[0].cutter().widenedTo(parts[1].cutter());
  }

  @Override
  public WindowVerifier newVerifier() {
    return new JoinedVerifier(targets, parts[0].newVerifier(), parts[1].newVerifier());
  }

  @Override
  public SeekPlan plan(int[] members) {
    IntList[] byPart = {new IntList(), new IntList()};
    for (int target : members) {
      byPart[targets.part(target)].add(targets.ownIndex(target));
    }
    @Nullable SeekPlan[] plans = new SeekPlan[parts.length];
    for (int part = 0; part < parts.length; part++) {
      plans[part] = byPart[part].size() == 0 ? null : parts[part].plan(byPart[part].toArray());
    }
    return new Plan(plans);
  }

  @Override
  public SeekCosts costs(TextStatistics statistics) {
    SeekCosts[] costs = {parts[0].costs(statistics), parts[1].costs(statistics)};
    return new SeekCosts() {
      @Override
      public int pieces(int target) {
        return costs[targets.part(target)].pieces(targets.ownIndex(target));
      }

      // The literals are usually few, so the main part stands for both.
      @Override
      public double passes(long pieces) {
        return costs[0].passes(pieces);
      }

      @Override
      public double leastFiltering() {
        return costs[0].leastFiltering();
      }

      @Override
      public double hits(int target) {
        return costs[targets.part(target)].hits(targets.ownIndex(target));
      }
    };
  }

  @Override
  public Optional<TextForm> sampledForm() {
    return parts[0].sampledForm().or(parts[1]::sampledForm);
  }
}
