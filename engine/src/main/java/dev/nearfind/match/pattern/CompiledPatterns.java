package dev.nearfind.match.pattern;

import dev.nearfind.match.cost.TextStatistics;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.window.WindowCutter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Patterns of one kind, made ready for searching. The rest of the engine knows patterns only
 * through this interface. It stands for a whole list, because a million patterns share their tables
 * and their pass over the text. Thread-safe.
 */
public interface CompiledPatterns {
  Targets targets();

  /** Returns what the text of every match of a target holds, for an index to look up. */
  Requirement requirement(int target);

  /** Returns where a target can have dependent matches, or null if it has none. */
  default Requirement.@Nullable Dependent dependentRequirement(int target) {
    return null;
  }

  /** Returns how far a match can reach, as the cutter of windows that suit every target. */
  WindowCutter cutter();

  /** Returns a verifier of windows, which belongs to one thread at a time. */
  WindowVerifier newVerifier();

  /** Returns a plan to seek some targets together. Their indexes are in order. */
  SeekPlan plan(int[] targets);

  /** Returns estimates for a kind of text. They belong to one thread. */
  SeekCosts costs(TextStatistics statistics);

  /** Returns the form in which to sample the text, if statistics would lead to better plans. */
  Optional<TextForm> sampledForm();
}
