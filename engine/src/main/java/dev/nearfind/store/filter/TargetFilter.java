package dev.nearfind.store.filter;

/** The filter that nominates the candidates of a target. */
record TargetFilter(int target, CandidateFilter filter) {}
