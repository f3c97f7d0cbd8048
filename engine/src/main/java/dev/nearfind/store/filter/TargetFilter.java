package dev.nearfind.store.filter;

import org.jspecify.annotations.Nullable;

/**
 * The filter that nominates the candidates of a target.
 *
 * @param dependent the filters for its dependent matches, if it has any
 */
record TargetFilter(int target, CandidateFilter filter, @Nullable Dependent dependent) {
  /** The filters for the two parts of a {@link Requirement.Dependent}. */
  record Dependent(CandidateFilter condition, CandidateFilter own) {}
}
