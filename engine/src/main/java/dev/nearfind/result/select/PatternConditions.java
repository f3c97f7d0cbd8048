package dev.nearfind.result.select;

import dev.nearfind.Query;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import java.util.HashSet;
import java.util.Set;

/** Tracks whether one document or record has every required pattern and no excluded pattern. */
final class PatternConditions {
  private final Targets targets;
  private final int requiredCount;
  private final Set<Integer> seenPatterns = new HashSet<>();
  private boolean sawExcluded;

  PatternConditions(Targets targets) {
    this.targets = targets;
    requiredCount = targets.query().requiresAll() ? targets.query().patterns().size() : 0;
  }

  /** Returns whether a query has any conditions that a match alone does not meet. */
  static boolean existIn(Query query) {
    return (query.requiresAll() && query.patterns().size() > 1) || !query.notPatterns().isEmpty();
  }

  void addMatches(SpanList spans) {
    for (int i = 0; i < spans.size() && !sawExcluded && !areIrrevocablyMet(); i++) {
      if (targets.isExcluded(spans.target(i))) {
        sawExcluded = true;
      } else if (seenPatterns.size() < requiredCount) {
        seenPatterns.add(targets.patternIndex(spans.target(i)));
      }
    }
  }

  /** Returns whether the matches so far meet the conditions. */
  boolean areMet() {
    return !sawExcluded && seenPatterns.size() == requiredCount;
  }

  /** Returns whether the conditions are met and no later match can change that. */
  boolean areIrrevocablyMet() {
    return areMet() && targets.query().notPatterns().isEmpty();
  }

  /** Returns whether an excluded pattern was found, which no later match can undo. */
  boolean areViolated() {
    return sawExcluded;
  }
}
