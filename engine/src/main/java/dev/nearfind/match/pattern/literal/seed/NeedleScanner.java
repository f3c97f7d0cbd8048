package dev.nearfind.match.pattern.literal.seed;

import dev.nearfind.match.exact.ExactMatcher;
import dev.nearfind.match.exact.MatcherPlanner;
import java.util.List;

/** Finds needles with the exact matchers, and has each hit checked by itself. */
final class NeedleScanner implements SeedScanner {
  private final MatcherPlanner planner;
  private final ExactMatcher matcher;

  NeedleScanner(MatcherPlanner planner) {
    this.planner = planner;
    matcher = planner.matcher();
  }

  @Override
  public void scan(byte[] text, int from, int to, SeedVerifier verifier) {
    matcher.find(text, from, to, verifier);
  }

  @Override
  public List<String> describe() {
    return planner.describe();
  }
}
