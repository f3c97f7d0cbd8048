package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.MatchReach;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a match must hold into look-ups in an index of some format. It belongs to one thread.
 */
final class FilterBuilder {
  private final IndexFormat format;
  private final MatchReach layout;
  private final GramList grams = new GramList();

  FilterBuilder(IndexFormat format, MatchReach layout) {
    this.format = format;
    this.layout = layout;
  }

  /** Returns whether the index stores the kind of terms that a requirement asks for. */
  boolean hasTermsFor(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      return format.hasLooseGrams() || !literal.form().isLoose();
    }
    List<Requirement> parts =
        requirement instanceof Requirement.AllOf all
            ? all.parts()
            : ((Requirement.AnyOf) requirement).parts();
    return parts.stream().anyMatch(this::hasTermsFor);
  }

  /** Returns the filter for a requirement, or null if it could rule no block out. */
  @Nullable CandidateFilter build(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      PigeonholeFilter filter =
          hasTermsFor(literal) ? new PigeonholeFilter(literal, format, layout, grams) : null;
      return filter != null && filter.canRuleOut() ? filter : null;
    }
    if (requirement instanceof Requirement.AllOf all) {
      List<CandidateFilter> parts = buildEach(all.parts());
      return parts.isEmpty() ? null : new CandidateFilter.And(parts);
    }
    List<Requirement> alternatives = ((Requirement.AnyOf) requirement).parts();
    List<CandidateFilter> parts = buildEach(alternatives);
    return parts.size() < alternatives.size() ? null : new CandidateFilter.Or(parts);
  }

  /** Returns the filters of those requirements that can rule blocks out. */
  private List<CandidateFilter> buildEach(List<Requirement> requirements) {
    List<CandidateFilter> filters = new ArrayList<>();
    for (Requirement requirement : requirements) {
      CandidateFilter filter = build(requirement);
      if (filter != null) {
        filters.add(filter);
      }
    }
    return filters;
  }
}
