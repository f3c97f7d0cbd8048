package dev.nearfind.match.pattern;

import dev.nearfind.match.cost.TextStatistics;

/**
 * How some targets are sought in a window. Every plan for the same targets gives the same matches.
 * Only the verifiers of the {@link CompiledPatterns} that made a plan can run it. Thread-safe.
 */
public interface SeekPlan {
  /** Says what is known of the text and its size. That has no effect once the plan has run. */
  void expect(TextStatistics statistics, long bytes);

  /** Describes the plan, in a few lines for {@code --explain}. */
  String explain();
}
