package dev.nearfind.match.pattern;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Says what each match stands for. A <em>target</em> is one thing that is sought, such as a pattern
 * or its reverse complement, and is known by its index. Targets are in the order of their patterns,
 * and last come the <em>excluded</em> ones, which are never reported: those of the patterns that
 * drop a document, and then those of the nearby patterns. Immutable.
 */
public interface Targets {
  Query query();

  int size();

  /** Returns the index of a target's pattern. The excluded ones follow on from the others. */
  int patternIndex(int target);

  /** Returns the length of a target, in the characters that are compared. */
  int characters(int target);

  /** Returns the length by which a match of a target is ranked. The match is a range of a text. */
  default int characters(int target, byte[] text, int start, int end) {
    return characters(target);
  }

  /** Aligns a target, as its pattern was written, with the text of a match. */
  Alignment align(int target, String text, int errors);

  /**
   * Returns the target whose {@linkplain Ranking#dependent dependent} matches count for this target
   * too, in a document where this one has a match of some rank; or -1.
   */
  default int dependentOf(int target, int rank) {
    return -1;
  }

  default Optional<Strand> strand(int target) {
    return Optional.empty();
  }

  /** Returns whether a target only serves to judge other matches, and is never reported. */
  default boolean isExcluded(int target) {
    return patternIndex(target) >= query().patterns().size();
  }

  /** Returns whether an excluded target stands for one of {@link Query#nearPatterns}. */
  default boolean isNearby(int target) {
    return patternIndex(target) >= query().patterns().size() + query().notPatterns().size();
  }

  /** Returns the patterns of the excluded targets, in order. */
  static List<String> excludedPatternsOf(Query query) {
    List<String> patterns = new ArrayList<>(query.notPatterns());
    patterns.addAll(query.nearPatterns());
    return patterns;
  }

  /** Returns the pattern that a target stands for, as it was given. */
  default String pattern(int target) {
    List<String> reported = query().patterns();
    int index = patternIndex(target);
    return index < reported.size()
        ? reported.get(index)
        : excludedPatternsOf(query()).get(index - reported.size());
  }
}
