package dev.nearfind.store.filter;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.pattern.CompiledPatterns;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.MatchReach;
import dev.nearfind.store.read.SegmentGrams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * The candidate tree of a whole query, for a Lucene index in which each document has the terms of a
 * whole text. One field holds them all, and they sort in this order: the grams, the {@link #marker}
 * and the words. Thread-safe.
 */
public final class WholeTextFilter {
  /** Users' indexes hold the terms of this format. A later one would need a marker of its own. */
  private static final IndexFormat FORMAT = IndexFormat.VERSION_3;

  /** Null if no document can be ruled out. */
  private final @Nullable CandidateFilter tree;

  public WholeTextFilter(CompiledPatterns patterns) {
    tree =
        new FilterBuilder(
                FORMAT, MatchReach.WHOLE_TEXTS, FORMAT.hasWords(), /* withinLines= */ false)
            .build(requirementOf(patterns));
  }

  /** Returns the term that says that a document has the others, and of which format they are. */
  public static BytesRef marker() {
    return new BytesRef(new byte[] {' ', (byte) FORMAT.version()});
  }

  /**
   * Any target of a pattern will do. So will any pattern, unless the query requires them all. A
   * text also needs one of the nearby patterns, if there are any.
   */
  private static Requirement requirementOf(CompiledPatterns patterns) {
    Targets targets = patterns.targets();
    List<Requirement> byPattern = new ArrayList<>();
    for (int pattern = 0, target = 0; pattern < targets.query().patterns().size(); pattern++) {
      List<Requirement> alternatives = new ArrayList<>();
      for (; target < targets.size() && targets.patternIndex(target) == pattern; target++) {
        alternatives.add(patterns.requirement(target));
        Requirement.Dependent dependent = patterns.dependentRequirement(target);
        if (dependent != null) {
          alternatives.add(new Requirement.AllOf(List.of(dependent.condition(), dependent.own())));
        }
      }
      byPattern.add(anyOf(alternatives));
    }
    Requirement reported =
        targets.query().requiresAll() ? new Requirement.AllOf(byPattern) : anyOf(byPattern);
    List<Requirement> nearby =
        IntStream.range(0, targets.size())
            .filter(targets::isNearby)
            .mapToObj(patterns::requirement)
            .toList();
    return nearby.isEmpty() ? reported : new Requirement.AllOf(List.of(reported, anyOf(nearby)));
  }

  private static Requirement anyOf(List<Requirement> parts) {
    return parts.size() == 1 ? parts.getFirst() : new Requirement.AnyOf(parts);
  }

  /** Returns whether building and running a filter could cost less than so many nanoseconds. */
  public static boolean couldCostLess(Targets targets, double nanos) {
    return Costs.Index.MIN_PER_TARGET_AND_SEGMENT * targets.size() < nanos;
  }

  /**
   * Returns those of some documents that may hold a match, in a new set. It gives up, and returns
   * null, if it can rule nothing out, if its cost passes the limit, or if it is told to stop.
   *
   * @param nanosPerCandidate what it costs to verify one document
   */
  public @Nullable FixedBitSet candidates(
      Terms grams,
      FixedBitSet documents,
      double nanosPerCandidate,
      double maxNanos,
      BooleanSupplier stop)
      throws IOException {
    if (tree == null) {
      return null;
    }
    SearchContext context = new SearchContext(Optional.empty());
    SegmentFilter segment =
        new SegmentFilter(new WholeTexts(grams, documents), nanosPerCandidate, context);
    context.stopWhen(
        () -> segment.postingNanos() + segment.bitSetNanos() > maxNanos || stop.getAsBoolean());
    try {
      return new FixedBitSet(tree.candidates(segment).bits(), documents.length());
    } catch (SearchContext.CutShort e) {
      return null;
    }
  }

  private static final class WholeTexts implements SegmentGrams {
    private final Terms terms;
    private final FixedBitSet searchable;

    WholeTexts(Terms terms, FixedBitSet searchable) {
      this.terms = terms;
      this.searchable = searchable;
    }

    @Override
    public int size() {
      return searchable.length();
    }

    @Override
    public TermsEnum grams() throws IOException {
      return terms.iterator();
    }

    @Override
    public TermsEnum words() throws IOException {
      TermsEnum words = terms.iterator();
      return words.seekCeil(marker()) == TermsEnum.SeekStatus.FOUND ? words : TermsEnum.EMPTY;
    }

    @Override
    public FixedBitSet searchable() {
      return searchable;
    }

    @Override
    public FixedBitSet continuedBlocks() {
      return new FixedBitSet(size());
    }

    @Override
    public FixedBitSet sparseBlocks() {
      return new FixedBitSet(size());
    }
  }
}
