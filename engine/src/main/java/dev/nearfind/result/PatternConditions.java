package dev.nearfind.result;

import dev.nearfind.Query;
import dev.nearfind.verify.SpanList;
import dev.nearfind.verify.Targets;
import java.util.HashSet;
import java.util.Set;

/** Judges one document or record by whether it holds every required pattern and no excluded one. */
final class PatternConditions {
  private final Targets targets;
  private final int required;
  private final Set<Integer> seen = new HashSet<>();
  private boolean broken;

  PatternConditions(Targets targets) {
    this.targets = targets;
    required = targets.query().requiresAll() ? targets.query().patterns().size() : 0;
  }

  /** Returns whether a query has any conditions that a match alone does not meet. */
  static boolean apply(Query query) {
    return (query.requiresAll() && query.patterns().size() > 1) || !query.notPatterns().isEmpty();
  }

  void see(SpanList spans) {
    for (int i = 0; i < spans.size() && !broken && !areMetForGood(); i++) {
      if (targets.isExcluded(spans.target(i))) {
        broken = true;
      } else if (seen.size() < required) {
        seen.add(targets.patternIndex(spans.target(i)));
      }
    }
  }

  /** Returns whether they are met if nothing more is seen. */
  boolean areMet() {
    return !broken && seen.size() == required;
  }

  /** Returns whether they are met whatever else is seen. */
  boolean areMetForGood() {
    return areMet() && targets.query().notPatterns().isEmpty();
  }

  /** Returns whether they fail whatever else is seen. */
  boolean areBroken() {
    return broken;
  }
}
