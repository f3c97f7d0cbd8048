package dev.nearfind;

import static java.util.Objects.requireNonNull;

import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.QuerySettings.Switch;
import dev.nearfind.text.MessageQuoting;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What to look for: patterns, the errors allowed in each, and how they are compared. Immutable, and
 * checked as it is built.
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

  /** The least {@linkplain Occurrence#score score} of a name's match, unless another is given. */
  public static final int DEFAULT_MIN_SCORE = 70;

  private final PatternList patterns;
  private final short[] maxErrors;
  private final QuerySettings settings;

  /** The hash code, or 0 until it is asked for. Threads that race store the same value. */
  private int hash;

  private Query(PatternList patterns, short[] maxErrors, QuerySettings settings) {
    settings.check();
    this.patterns = patterns;
    this.maxErrors = maxErrors;
    this.settings = settings;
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
    return create(PatternList.of(patterns));
  }

  /**
   * Returns a query for the entries of a list, which are iterated once. Each distinct pair of id
   * and pattern is one of {@link #patterns}, so a pattern with two ids is reported for each. A pair
   * that is repeated gets the largest k that it is given.
   *
   * @throws InvalidQueryException if there is none, or one is empty or past a limit, or its own k
   *     is not less than its length
   */
  public static Query ofEntries(Iterable<ListEntry> entries) {
    return create(PatternList.ofEntries(entries));
  }

  private static Query create(PatternList patterns) {
    if (patterns.isEmpty()) {
      throw new InvalidQueryException(Reason.NO_PATTERNS, -1, "there is no pattern to look for");
    }
    return new Query(patterns, patterns.ownErrors(), new QuerySettings());
  }

  /**
   * Returns a query that allows {@code k} errors in each pattern. Here and in the two methods
   * below, a {@link ListEntry} with a k of its own keeps it.
   *
   * @throws InvalidQueryException unless k is within the limit and less than each pattern's length
   */
  public Query withMaxErrors(int k) {
    if (k < 0 || k > MAX_ERRORS) {
      throw new InvalidQueryException(
          Reason.ERRORS_OUT_OF_RANGE, -1, "k is " + k + ", outside the limit of 0 to 1,000");
    }
    return allowing(ErrorAllowance.fixed(k));
  }

  /**
   * Returns a query that allows each pattern the errors that {@code k} gives for it. The function
   * is called once for each of {@link #patterns}, in order.
   *
   * @throws InvalidQueryException unless each k is within the limit and less than the length
   */
  public Query withMaxErrors(ToIntFunction<String> k) {
    int[] errors = new int[patterns.size()];
    for (int index = 0; index < errors.length; index++) {
      errors[index] = k.applyAsInt(patterns.get(index));
    }
    return allowing(ErrorAllowance.byIndex(errors));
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
    return allowing(ErrorAllowance.percent(percent));
  }

  private Query allowing(ErrorAllowance allowance) {
    QuerySettings changed = settings.copy();
    changed.allowance = allowance;
    return new Query(patterns, patterns.errorsWith(changed), changed);
  }

  /** Returns a query that counts errors in this way. */
  public Query withDistance(Distance distance) {
    QuerySettings changed = settings.copy();
    changed.distance = requireNonNull(distance);
    return with(changed);
  }

  /** Returns a query that runs on this exact matcher. */
  public Query withAlgorithm(Algorithm algorithm) {
    QuerySettings changed = settings.copy();
    changed.algorithm = requireNonNull(algorithm);
    return with(changed);
  }

  /** Returns a query that compares {@code toLowerCase(toUpperCase(c))} for each character. */
  public Query ignoringCase() {
    return with(Switch.IGNORE_CASE);
  }

  /** Returns a query that compares the base of a character that has combining marks. */
  public Query ignoringAccents() {
    return with(Switch.IGNORE_ACCENTS);
  }

  /** Returns a query whose matches have no letter, digit, mark or {@code _} on either side. */
  public Query matchingWholeWords() {
    return with(Switch.WHOLE_WORDS);
  }

  /**
   * Returns a query for which LF is a character like any other. Otherwise only a pattern that holds
   * an LF can match across lines.
   */
  public Query matchingAcrossLines() {
    return with(Switch.ACROSS_LINES);
  }

  /**
   * Returns a query whose patterns are regular expressions, in the default syntax of ripgrep. With
   * no errors its matches are ripgrep's. With errors, the leftmost and longest spans with one error
   * are then taken from the text between those, then the spans with two, and so on. The length that
   * k must stay below, and is a share of, is that of the shortest string that an expression
   * matches. Excluded and nearby patterns stay literals.
   *
   * <p>An expression may hold {@code \n} only if {@link #matchingAcrossLines} was called before
   * this.
   *
   * @throws InvalidQueryException if an expression is not valid, not supported, past a limit or too
   *     short for its k, or if the query is loose, is for DNA, has a flank, reports all ends or
   *     counts swaps
   */
  public Query matchingRegularExpressions() {
    return withNewLengths(Switch.REGULAR_EXPRESSIONS);
  }

  /**
   * Returns a query for which only letters and digits count, whatever their case, accents or form:
   * {@code O'Wobble} matches {@code OWOBBLE}, and {@code Straße} matches {@code Stras-se} over two
   * lines. Errors and their share of the length are counted in what is left. Matches are reported
   * in the text as it is, and never cross more than 256 other characters in a row.
   *
   * @throws InvalidQueryException if a pattern has no more letters and digits than its k, or the
   *     query matches IUPAC codes or both strands
   */
  public Query matchingLoosely() {
    return withNewLengths(Switch.LOOSE);
  }

  /** Sets an option that changes the lengths of the patterns, and so the errors of each. */
  private Query withNewLengths(Switch option) {
    if (settings.has(option)) {
      return this;
    }
    QuerySettings changed = settings.copy();
    changed.set(option);
    changed.check();
    return new Query(patterns, patterns.errorsWith(changed), changed);
  }

  /**
   * Returns a {@linkplain #matchingLoosely loose} query that also looks for the words of each
   * pattern in every order, or for more than four words in every rotation. Words are separated by
   * white space and commas. A match is reported under the pattern as it was given.
   *
   * @throws InvalidQueryException if the query cannot be loose
   */
  public Query matchingInAnyOrder() {
    return matchingLoosely().with(Switch.ANY_ORDER);
  }

  /**
   * Returns a query that takes each pattern as the name of a person or an organisation, and seeks
   * it word by word: in any order, script or romanisation, with words added, left out, shortened or
   * misspelt. Each match has a {@linkplain Occurrence#score score}, and the matches of a pattern do
   * not overlap. The rules may improve from release to release.
   *
   * <p>This includes {@link #matchingInAnyOrder} and {@link #matchingWholeWords}. A pattern with
   * more digits than letters is an identifier: it is matched loosely in its own order, and only
   * such a pattern makes use of {@link #withMaxErrors}.
   *
   * @throws InvalidQueryException if a pattern has no letter or digit, or the query reports all
   *     ends or has a flank, another distance or an option for nucleotides
   */
  public Query matchingNames() {
    QuerySettings changed = settings.copy();
    for (Switch option :
        List.of(Switch.NAMES, Switch.LOOSE, Switch.ANY_ORDER, Switch.WHOLE_WORDS)) {
      changed.set(option);
    }
    changed.check();
    return matchesNames() ? this : new Query(patterns, patterns.errorsWith(changed), changed);
  }

  /**
   * Returns a query that reports the matches of {@linkplain #matchingNames names} with at least
   * this score. Lowering it never loses a place.
   *
   * @throws IllegalArgumentException if it is not from 1 to 100
   */
  public Query withMinScore(int score) {
    if (score < 1 || score > 100) {
      throw new IllegalArgumentException("the least score is " + score + ", outside 1 to 100");
    }
    QuerySettings changed = settings.copy();
    changed.minScore = score;
    return with(changed);
  }

  /**
   * Returns a query that also looks for the reverse complement of each pattern.
   *
   * @throws InvalidQueryException if a pattern or a flank is not made of IUPAC nucleotide codes
   */
  public Query matchingBothStrands() {
    return withSequences(
        Switch.BOTH_STRANDS, "is not a nucleotide sequence, so it has no other strand");
  }

  /**
   * Returns a query whose letters are IUPAC nucleotide codes, in either case, with U for T. A code
   * matches a code in the text whose bases are all among its own: R matches A, G and R.
   *
   * @throws InvalidQueryException if a pattern, a flank or an excluded pattern has another
   *     character
   */
  public Query matchingIupacCodes() {
    return withSequences(Switch.IUPAC, "has a character that is not a nucleotide code");
  }

  private Query withSequences(Switch option, String complaint) {
    // These queries are refused for the conflict, which no other pattern would mend.
    if (!matchesLoosely() && !matchesRegularExpressions()) {
      patterns.requireNucleotides(complaint);
    }
    return with(option);
  }

  /**
   * Returns a query whose matches have this text, with no error, right before them. Such a flank is
   * compared as the patterns are, and is no part of the match. On the reverse strand the two flanks
   * change sides and are complemented. An empty flank asks for nothing.
   *
   * @throws InvalidQueryException if it is longer than a pattern may be, or is not a nucleotide
   *     sequence in a query that matches codes or both strands
   */
  public Query precededBy(String flank) {
    QuerySettings changed = settings.copy();
    changed.precedingText = requireNonNull(flank);
    return with(changed);
  }

  /** Returns a query whose matches have this text right after them. See {@link #precededBy}. */
  public Query followedBy(String flank) {
    QuerySettings changed = settings.copy();
    changed.followingText = requireNonNull(flank);
    return with(changed);
  }

  /**
   * Returns a query that drops a match if it overlaps a better one, of any pattern. Better means a
   * greater pattern length less errors, and then fewer errors. Equals are all kept.
   */
  public Query reportingBestPerPlace() {
    return with(Switch.BEST_PER_PLACE);
  }

  /** Returns a query that reports every end within the errors allowed, not one match a place. */
  public Query reportingAllEnds() {
    return with(Switch.ALL_ENDS);
  }

  /** Returns a query that keeps only the documents, or records, that hold every pattern. */
  public Query requiringAll() {
    return with(Switch.REQUIRE_ALL);
  }

  /**
   * Returns a query that drops the documents, or records, that hold any of these patterns with no
   * error. Case, accents, loose matching, the order of words and whole words count as for the other
   * patterns, and both strands do for a nucleotide sequence.
   *
   * @throws InvalidQueryException if one is empty or past a limit
   */
  public Query andNot(String... patterns) {
    QuerySettings changed = settings.copy();
    changed.excluded = settings.excluded.plusUnreported(patterns);
    return with(changed);
  }

  /**
   * Returns a query for which {@link #requiringAll} and {@link #andNot} judge what a person calls
   * one document: all the pages, slides, sheets or chapters of a file, and a message with its
   * attachments. Rows, sequences and the members of an archive stay apart.
   */
  public Query judgingWholeDocuments() {
    return with(Switch.WHOLE_DOCUMENTS);
  }

  /**
   * Returns a query that keeps a match only if one of these patterns stands in the same text,
   * {@linkplain #within close} to it and not overlapping it. They are compared as those of {@link
   * #andNot} are. {@link #requiringAll} sees only the matches that are kept.
   *
   * @throws InvalidQueryException if one is empty or past a limit
   */
  public Query near(String... patterns) {
    QuerySettings changed = settings.copy();
    changed.nearby = settings.nearby.plusUnreported(patterns);
    return with(changed);
  }

  /**
   * Returns a query that allows this many characters between a match and a pattern of {@link
   * #near}, in place of 200.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public Query within(int characters) {
    if (characters < 0) {
      throw new IllegalArgumentException(
          "the characters between must not be negative: " + characters);
    }
    QuerySettings changed = settings.copy();
    changed.within = characters;
    return with(changed);
  }

  private Query with(Switch option) {
    QuerySettings changed = settings.copy();
    changed.set(option);
    return with(changed);
  }

  private Query with(QuerySettings changed) {
    return new Query(patterns, maxErrors, changed);
  }

  /** Returns the patterns, in the order given. They are distinct, except under different ids. */
  public List<String> patterns() {
    return patterns;
  }

  /** Returns whether the query was made by {@link #ofEntries}. */
  public boolean hasIds() {
    return patterns.hasIds();
  }

  /** Returns the id of the pattern at this index of {@link #patterns}; empty if it has none. */
  public String patternId(int patternIndex) {
    return patterns.id(patternIndex);
  }

  /**
   * Returns the entry at this index of {@link #patterns}, with no k of its own. It has every column
   * that any entry was given; a repeated entry has its different cells joined by semicolons.
   */
  public ListEntry entry(int patternIndex) {
    return patterns.entry(patternIndex);
  }

  /** Returns the patterns of which a match needs one near it; none if it needs none. */
  public List<String> nearPatterns() {
    return settings.nearby;
  }

  /** Returns the most characters between a match and one of {@link #nearPatterns}. */
  public int nearWithin() {
    return settings.within;
  }

  /** Returns whether conditions hold for whole documents, and not for each record. */
  public boolean judgesWholeDocuments() {
    return settings.has(Switch.WHOLE_DOCUMENTS);
  }

  /** Returns the patterns that drop a document. */
  public List<String> notPatterns() {
    return settings.excluded;
  }

  /** Returns the errors allowed in the pattern at this index of {@link #patterns}. */
  public int maxErrors(int patternIndex) {
    return maxErrors[patternIndex];
  }

  /** Returns what counts as one error. */
  public Distance distance() {
    return settings.distance;
  }

  /** Returns the exact matcher that was asked for. */
  public Algorithm algorithm() {
    return settings.algorithm;
  }

  /** Returns whether case is ignored. */
  public boolean ignoresCase() {
    return settings.has(Switch.IGNORE_CASE);
  }

  /** Returns whether accents are ignored. */
  public boolean ignoresAccents() {
    return settings.has(Switch.IGNORE_ACCENTS);
  }

  /** Returns whether only whole words match. */
  public boolean matchesWholeWords() {
    return settings.has(Switch.WHOLE_WORDS);
  }

  /** Returns whether every pattern can match across lines. */
  public boolean matchesAcrossLines() {
    return settings.has(Switch.ACROSS_LINES);
  }

  /** Returns whether the patterns are regular expressions. */
  public boolean matchesRegularExpressions() {
    return settings.has(Switch.REGULAR_EXPRESSIONS);
  }

  /** Returns whether only letters and digits count. */
  public boolean matchesLoosely() {
    return settings.has(Switch.LOOSE);
  }

  /** Returns whether the words of a pattern may come in any order. */
  public boolean matchesInAnyOrder() {
    return settings.has(Switch.ANY_ORDER);
  }

  /** Returns whether {@link #matchingNames} was called. */
  public boolean matchesNames() {
    return settings.has(Switch.NAMES);
  }

  /** Returns the least score of a name's match. */
  public int minScore() {
    return settings.minScore;
  }

  /** Returns whether reverse complements match too. */
  public boolean matchesBothStrands() {
    return settings.has(Switch.BOTH_STRANDS);
  }

  /** Returns whether letters are nucleotide codes. */
  public boolean matchesIupacCodes() {
    return settings.has(Switch.IUPAC);
  }

  /** Returns the text that must come right before a match, which may be empty. */
  public String precedingText() {
    return settings.precedingText;
  }

  /** Returns the text that must come right after a match, which may be empty. */
  public String followingText() {
    return settings.followingText;
  }

  /** Returns whether a match that overlaps a better one is dropped. */
  public boolean reportsBestPerPlace() {
    return settings.has(Switch.BEST_PER_PLACE);
  }

  /** Returns whether every end is reported. */
  public boolean reportsAllEnds() {
    return settings.has(Switch.ALL_ENDS);
  }

  /** Returns whether a document must hold every pattern. */
  public boolean requiresAll() {
    return settings.has(Switch.REQUIRE_ALL);
  }

  /**
   * Returns whether another query has the same patterns in the same order, with the same ids, the
   * same k for each, and the same options. So a query can be the key to its compiled form.
   */
  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Query query
            && Arrays.equals(maxErrors, query.maxErrors)
            && settings.options().equals(query.settings.options())
            && patterns.equals(query.patterns)
            && patterns.sameIds(query.patterns));
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known = Objects.hash(patterns, Arrays.hashCode(maxErrors), settings.options());
      hash = known;
    }
    return known;
  }

  /** Describes the first pattern, the number of the others, and every option that is set. */
  @Override
  public String toString() {
    List<String> options = settings.describe();
    return "Query["
        + MessageQuoting.of(patterns.get(0))
        + (hasIds() ? " (id " + MessageQuoting.of(patternId(0)) + ")" : "")
        + " with k = "
        + maxErrors[0]
        + QuerySettings.andMore(patterns)
        + (options.isEmpty() ? "" : "; " + String.join(", ", options))
        + "]";
  }
}
