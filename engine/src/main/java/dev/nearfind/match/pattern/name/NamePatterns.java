package dev.nearfind.match.pattern.name;

import dev.nearfind.Query;
import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.SeekCosts;
import dev.nearfind.match.pattern.SeekPlan;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.pattern.WindowVerifier;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.text.word.Tokens;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The patterns of a query that are names of people or organisations. */
public final class NamePatterns implements CompiledPatterns {
  /**
   * The letters around a match that decide its score: two words, and enough to see where they end.
   */
  private static final int CONTEXT_LETTERS = 2 * Tokens.MAX_WORD_LETTERS + 2;

  private record Plan(int names) implements SeekPlan {
    @Override
    public void expect(TextStatistics statistics, long bytes) {}

    @Override
    public String explain() {
      return "names: " + names + ", sought word by word in one pass";
    }
  }

  private final NameList names;
  private final ListedLetters listedLetters;
  private final NameTargets targets;
  private final NameRequirements requirements;
  private final int minScore;

  /**
   * Compiles some of a query's patterns.
   *
   * @param indexes their indexes, in order
   */
  public NamePatterns(Query query, int[] indexes) {
    names = new NameList(query.patterns(), indexes, query.minScore());
    listedLetters = new ListedLetters(query.patterns(), indexes);
    targets = new NameTargets(query, indexes, names);
    requirements = new NameRequirements(names, listedLetters);
    minScore = query.minScore();
  }

  @Override
  public Targets targets() {
    return targets;
  }

  @Override
  public Requirement requirement(int target) {
    return requirements.of(target, minScore);
  }

  @Override
  public Requirement.@Nullable Dependent dependentRequirement(int target) {
    return requirements.ofFamilyName(target, minScore);
  }

  @Override
  public WindowCutter cutter() {
    int longest = Tokens.MAX_WORD_LETTERS;
    for (int target = 0; target < targets.size(); target++) {
      longest = Math.max(longest, targets.characters(target) + Name.MAX_ADDED_LETTERS);
    }
    return WindowCutter.forLooseSpan(longest + CONTEXT_LETTERS);
  }

  @Override
  public WindowVerifier newVerifier() {
    return new NameVerifier(targets, names, listedLetters);
  }

  @Override
  public SeekPlan plan(int[] members) {
    return new Plan(members.length);
  }

  @Override
  public SeekCosts costs(TextStatistics statistics) {
    return new SeekCosts() {
      @Override
      public int pieces(int target) {
        return 1;
      }

      @Override
      public double passes(long pieces) {
        return pieces == 0 ? 0 : Costs.Names.BYTE;
      }

      @Override
      public double hits(int target) {
        return 0;
      }

      @Override
      public double leastFiltering() {
        return Costs.Names.FILTER;
      }
    };
  }

  @Override
  public Optional<TextForm> sampledForm() {
    return Optional.empty();
  }
}
