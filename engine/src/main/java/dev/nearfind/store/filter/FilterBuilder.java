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
  private final boolean withinLines;
  private final GramList grams = new GramList();

  private final boolean hasWords;
  private @Nullable Vocabulary vocabulary;

  /** Makes a builder for an index that has only grams. */
  FilterBuilder(IndexFormat format, MatchReach layout) {
    this(format, layout, /* hasWords= */ false, /* withinLines= */ false);
  }

  /** Makes a builder that knows whether every match stays within a line. */
  FilterBuilder(IndexFormat format, MatchReach layout, boolean hasWords, boolean withinLines) {
    this.withinLines = withinLines;
    this.hasWords = hasWords;
    this.format = format;
    this.layout = layout;
  }

  /** Returns whether the index stores the kind of terms that a requirement asks for. */
  boolean hasTermsFor(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      return format.hasLooseGrams() || !literal.form().isLoose();
    }
    if (requirement instanceof Requirement.Word) {
      return hasWords;
    }
    return requirement instanceof Requirement.AllOf all
        ? all.parts().stream().anyMatch(this::hasTermsFor)
        : ((Requirement.AnyOf) requirement).parts().stream().allMatch(this::hasTermsFor);
  }

  /** Returns whether any filter so far asks for words. */
  boolean usesWords() {
    return vocabulary != null;
  }

  /** Returns the filter for a requirement, or null if it could rule no block out. */
  @Nullable CandidateFilter build(Requirement requirement) {
    if (requirement instanceof Requirement.Literal literal) {
      PigeonholeFilter filter =
          hasTermsFor(literal) ? new PigeonholeFilter(literal, format, layout, grams) : null;
      if (filter == null || !filter.canRuleOut()) {
        return null;
      }
      return literal.maxOffset() == Requirement.UNBOUNDED
          ? new CandidateFilter.AndEarlier(filter, withinLines)
          : filter;
    }
    if (requirement instanceof Requirement.Word word) {
      if (!hasWords) {
        return null;
      }
      vocabulary = vocabulary == null ? new Vocabulary(word.lexicon()) : vocabulary;
      // The character after a word shows that it ends there.
      int blocksAfter = layout.blocksAfterLoose(word.reach() + 1);
      return new WordFilter(vocabulary, word.id(), word.maxCost(), blocksAfter);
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
