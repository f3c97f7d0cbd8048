package dev.nearfind.result.select;

import dev.nearfind.Query;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.verify.SpanList;
import java.util.HashSet;
import java.util.Set;

/** Tracks whether one document or record has every required pattern and no excluded pattern. */
public final class PatternConditions {
  private final Targets targets;
  private final int requiredCount;
  private final Set<Integer> seenPatterns = new HashSet<>();
  private boolean sawExcluded;

  public PatternConditions(Targets targets) {
    this.targets = targets;
    requiredCount = targets.query().requiresAll() ? targets.query().patterns().size() : 0;
  }

  /** Returns whether a query has any conditions that a match alone does not meet. */
  public static boolean existIn(Query query) {
    return (query.requiresAll() && query.patterns().size() > 1) || !query.notPatterns().isEmpty();
  }

  public void addMatches(SpanList spans) {
    for (int i = 0; i < spans.size() && !sawExcluded && !areIrrevocablyMet(); i++) {
      if (targets.isExcluded(spans.target(i))) {
        sawExcluded = true;
      } else if (seenPatterns.size() < requiredCount) {
        seenPatterns.add(targets.patternIndex(spans.target(i)));
      }
    }
  }

  /** Returns whether the matches so far meet the conditions. */
  public boolean areMet() {
    return !sawExcluded && seenPatterns.size() == requiredCount;
  }

  /** Returns whether the conditions are met and no later match can change that. */
  public boolean areIrrevocablyMet() {
    return areMet() && targets.query().notPatterns().isEmpty();
  }

  /** Returns whether an excluded pattern was found, which no later match can undo. */
  public boolean areViolated() {
    return sawExcluded;
  }
}
