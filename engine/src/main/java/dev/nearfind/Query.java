package dev.nearfind;

import static java.util.Objects.requireNonNull;

import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.unicode.Nucleotides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * What to look for: literal patterns, the errors allowed in each, and how they are compared.
 * Immutable, and checked as it is built.
 *
 * <pre>{@code
 * Query query = Query.of("Raskolnikov", "Svidrigailov").withMaxErrors(2).ignoringCase();
 * }</pre>
 *
 * <p>A character is a Unicode code point. Patterns are taken as they are given, with no
 * normalisation. Each is matched on its own, and a repeated one counts once.
 */
public final class Query {
  /** The most characters in a pattern. */
  public static final int MAX_PATTERN_LENGTH = 65_536;

  /** The most patterns in a query. */
  public static final int MAX_PATTERNS = 10_000_000;

  /** The most errors that a pattern may be allowed. */
  public static final int MAX_ERRORS = 1_000;

  private enum Flag {
    IGNORE_CASE,
    IGNORE_ACCENTS,
    WHOLE_WORDS,
    ACROSS_LINES,
    BOTH_STRANDS,
    ALL_ENDS,
    REQUIRE_ALL
  }

  private final PatternList patterns;
  private final PatternList excluded;
  private final short[] maxErrors;
  private final Set<Flag> flags;
  private final Distance distance;
  private final Algorithm algorithm;

  private Query(
      PatternList patterns,
      PatternList excluded,
      short[] maxErrors,
      Set<Flag> flags,
      Distance distance,
      Algorithm algorithm) {
    this.patterns = patterns;
    this.excluded = excluded;
    this.maxErrors = maxErrors;
    this.flags = flags;
    this.distance = requireNonNull(distance);
    this.algorithm = requireNonNull(algorithm);
  }

  /**
   * Returns a query for exact matches of the patterns.
   *
   * @throws InvalidQueryException if there is none, or one is empty or past a limit
   */
  public static Query of(String... patterns) {
    return of(Arrays.asList(patterns));
  }

  /**
   * Returns a query for exact matches of the patterns, which are iterated once.
   *
   * @throws InvalidQueryException if there is none, or one is empty or past a limit
   */
  public static Query of(Iterable<String> patterns) {
    PatternList list = new PatternList(patterns);
    if (list.isEmpty()) {
      throw new InvalidQueryException(Reason.NO_PATTERNS, -1, "there is no pattern to look for");
    }
    return new Query(
        list,
        PatternList.EMPTY,
        new short[list.size()],
        Set.of(),
        Distance.LEVENSHTEIN,
        Algorithm.AUTO);
  }

  /**
   * Returns a query that allows {@code k} errors in each pattern.
   *
   * @throws InvalidQueryException unless k is within the limit and less than each pattern's length
   */
  public Query withMaxErrors(int k) {
    if (k < 0 || k > MAX_ERRORS) {
      throw new InvalidQueryException(
          Reason.ERRORS_OUT_OF_RANGE, -1, "k is " + k + ", outside the limit of 0 to 1,000");
    }
    return withErrorsByIndex(index -> k);
  }

  /**
   * Returns a query that allows each pattern the errors that {@code k} gives for it. The function
   * is called once for each of {@link #patterns}, in order.
   *
   * @throws InvalidQueryException unless each k is within the limit and less than the length
   */
  public Query withMaxErrors(ToIntFunction<String> k) {
    return withErrorsByIndex(index -> k.applyAsInt(patterns.get(index)));
  }

  /**
   * Returns a query that allows each pattern this share of its length in errors, rounded down.
   *
   * @throws InvalidQueryException unless the share is from 0 to 99 and each k is within the limit
   */
  public Query withMaxErrorPercent(int percent) {
    if (percent < 0 || percent > 99) {
      throw new InvalidQueryException(
          Reason.ERRORS_OUT_OF_RANGE, -1, "k is " + percent + "%, outside the limit of 0 to 99%");
    }
    return withErrorsByIndex(index -> patterns.characters(index) * percent / 100);
  }

  private Query withErrorsByIndex(IntUnaryOperator errorsOf) {
    short[] errors = new short[patterns.size()];
    for (int index = 0; index < errors.length; index++) {
      int k = errorsOf.applyAsInt(index);
      if (k < 0 || k > MAX_ERRORS) {
        throw patterns.refuse(
            index,
            Reason.ERRORS_OUT_OF_RANGE,
            "gets k = " + k + ", outside the limit of 0 to 1,000");
      }
      int length = patterns.characters(index);
      if (k >= length) {
        throw patterns.refuse(
            index,
            Reason.PATTERN_TOO_SHORT,
            "is too short for k = " + k + ": k must be less than its length, " + length);
      }
      errors[index] = (short) k;
    }
    return new Query(patterns, excluded, errors, flags, distance, algorithm);
  }

  /** Returns a query that counts errors in this way. */
  public Query withDistance(Distance distance) {
    return new Query(patterns, excluded, maxErrors, flags, distance, algorithm);
  }

  /** Returns a query that runs on this exact matcher. */
  public Query withAlgorithm(Algorithm algorithm) {
    return new Query(patterns, excluded, maxErrors, flags, distance, algorithm);
  }

  /** Returns a query that compares {@code toLowerCase(toUpperCase(c))} for each character. */
  public Query ignoringCase() {
    return with(Flag.IGNORE_CASE);
  }

  /** Returns a query that compares the base of a character that has combining marks. */
  public Query ignoringAccents() {
    return with(Flag.IGNORE_ACCENTS);
  }

  /** Returns a query whose matches have no letter, digit, mark or {@code _} on either side. */
  public Query matchingWholeWords() {
    return with(Flag.WHOLE_WORDS);
  }

  /**
   * Returns a query for which LF is a character like any other. Otherwise only a pattern that holds
   * an LF can match across lines.
   */
  public Query matchingAcrossLines() {
    return with(Flag.ACROSS_LINES);
  }

  /**
   * Returns a query that also looks for the reverse complement of each pattern.
   *
   * @throws InvalidQueryException if a pattern has a character that is no IUPAC nucleotide code
   */
  public Query matchingBothStrands() {
    for (int index = 0; index < patterns.size(); index++) {
      if (!Nucleotides.isSequence(patterns.get(index))) {
        throw patterns.refuse(
            index,
            Reason.NOT_NUCLEOTIDES,
            "is not a nucleotide sequence, so it has no other strand");
      }
    }
    return with(Flag.BOTH_STRANDS);
  }

  /** Returns a query that reports every end within the errors allowed, not one match a place. */
  public Query reportingAllEnds() {
    return with(Flag.ALL_ENDS);
  }

  /** Returns a query that keeps only the documents, or records, that hold every pattern. */
  public Query requiringAll() {
    return with(Flag.REQUIRE_ALL);
  }

  /**
   * Returns a query that drops the documents, or records, that hold any of these patterns with no
   * error. Case, accents and whole words count as for the other patterns, and both strands do for a
   * nucleotide sequence.
   *
   * @throws InvalidQueryException if one is empty or past a limit
   */
  public Query andNot(String... patterns) {
    List<String> all = new ArrayList<>(excluded);
    Collections.addAll(all, patterns);
    try {
      return new Query(this.patterns, new PatternList(all), maxErrors, flags, distance, algorithm);
    } catch (InvalidQueryException e) {
      throw new InvalidQueryException(e.reason(), -1, String.valueOf(e.getMessage()));
    }
  }

  private Query with(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new Query(patterns, excluded, maxErrors, more, distance, algorithm);
  }

  /** Returns the distinct patterns, in the order given. */
  public List<String> patterns() {
    return patterns;
  }

  /** Returns the patterns that drop a document. */
  public List<String> notPatterns() {
    return excluded;
  }

  /** Returns the errors allowed in the pattern at this index of {@link #patterns}. */
  public int maxErrors(int patternIndex) {
    return maxErrors[patternIndex];
  }

  /** Returns what counts as one error. */
  public Distance distance() {
    return distance;
  }

  /** Returns the exact matcher that was asked for. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** Returns whether case is ignored. */
  public boolean ignoresCase() {
    return flags.contains(Flag.IGNORE_CASE);
  }

  /** Returns whether accents are ignored. */
  public boolean ignoresAccents() {
    return flags.contains(Flag.IGNORE_ACCENTS);
  }

  /** Returns whether only whole words match. */
  public boolean matchesWholeWords() {
    return flags.contains(Flag.WHOLE_WORDS);
  }

  /** Returns whether every pattern can match across lines. */
  public boolean matchesAcrossLines() {
    return flags.contains(Flag.ACROSS_LINES);
  }

  /** Returns whether reverse complements match too. */
  public boolean matchesBothStrands() {
    return flags.contains(Flag.BOTH_STRANDS);
  }

  /** Returns whether every end is reported. */
  public boolean reportsAllEnds() {
    return flags.contains(Flag.ALL_ENDS);
  }

  /** Returns whether a document must hold every pattern. */
  public boolean requiresAll() {
    return flags.contains(Flag.REQUIRE_ALL);
  }

  @Override
  public String toString() {
    String more = patterns.size() > 1 ? " and " + (patterns.size() - 1) + " more" : "";
    return "Query[" + MessageQuoting.of(patterns.get(0)) + " with k = " + maxErrors[0] + more + "]";
  }
}
