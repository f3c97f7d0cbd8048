package dev.nearfind.option;

import static java.util.Objects.requireNonNull;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.StreamSupport;

/**
 * The query options that a user gave, on a command line or in a request. Each value is checked as
 * it is added, so a mistake is reported before a long list of patterns is read.
 */
public final class QueryOptionValues {
  private final Map<QueryOption, List<String>> values = new TreeMap<>();

  /**
   * Adds one use of an option. Text is normalised as documents are.
   *
   * @param value ignored for a switch
   * @throws InvalidOptionException if the value is not of the option's kind
   */
  public void add(QueryOption option, String value) {
    String checked = check(option, value);
    if (!values.containsKey(option)) {
      values.put(option, new ArrayList<>());
    }
    values.get(option).add(checked);
  }

  private static String check(QueryOption option, String value) {
    QueryOption.Kind kind = option.kind();
    if (kind == QueryOption.Kind.ERRORS) {
      MaxErrors.parse(value);
    } else if (kind == QueryOption.Kind.NUMBER) {
      option.number(value);
    } else if (kind == QueryOption.Kind.CHOICE) {
      option.constantName(value);
    } else if (kind != QueryOption.Kind.SWITCH) {
      String text = TypedText.normalize(value);
      int length = text.codePointCount(0, text.length());
      if (length > Query.MAX_PATTERN_LENGTH) {
        throw new InvalidOptionException(
            option, "text within the limit of 65,536 characters", text);
      }
      if (length == 0 && kind == QueryOption.Kind.PATTERNS) {
        throw new InvalidOptionException(option, "a pattern that is not empty", text);
      }
      return text;
    }
    return value;
  }

  /** Returns whether an option was given. */
  public boolean has(QueryOption option) {
    return values.containsKey(option);
  }

  /** Returns whether these options make a query loose. */
  public boolean areLoose() {
    return has(QueryOption.LOOSE) || has(QueryOption.ANY_ORDER) || has(QueryOption.NAMES);
  }

  /**
   * Returns the patterns that these options accept, and warns of the others. That is for names,
   * where no entry may stop a list.
   */
  public <T> Iterable<T> usable(
      Iterable<T> given, Function<T, String> patternOf, Consumer<String> warnings) {

    return () ->
        StreamSupport.stream(given.spliterator(), /* parallel= */ false)
            .filter(entry -> isUsable(patternOf.apply(entry), warnings))
            .iterator();
  }

  private boolean isUsable(String pattern, Consumer<String> warnings) {
    try {
      // Making a query takes too long for each of a million names, and only these can be refused.
      if (pattern.length() > Query.MAX_PATTERN_LENGTH
          || LooseCharacters.countCharacters(pattern) == 0
          || LooseCharacters.isMostlyDigits(pattern)) {
        var unused = applyTo(Query.of(pattern));
      }
      return true;
    } catch (InvalidQueryException e) {
      if (e.patternIndex().isEmpty()) {
        throw e;
      }
      warnings.accept("left out: " + e.getMessage());
      return false;
    }
  }

  /** Returns whether these options make the patterns regular expressions. */
  public boolean areRegex() {
    return has(QueryOption.REGEX);
  }

  /** Names, by their flags, the first two options that no query can have together. */
  public Optional<String> describeConflict() {
    List<QueryOption> given = List.copyOf(values.keySet());
    for (int i = 0; i < given.size(); i++) {
      for (QueryOption later : given.subList(i + 1, given.size())) {
        if (conflict(given.get(i), later)) {
          return Optional.of(asTyped(given.get(i)) + " cannot be combined with " + asTyped(later));
        }
      }
    }
    return Optional.empty();
  }

  /** Tries two options on a pattern that suits every option. */
  private boolean conflict(QueryOption first, QueryOption second) {
    try {
      second.apply(first.apply(Query.of("ACGT"), valuesOf(first)), valuesOf(second));
      return false;
    } catch (InvalidQueryException e) {
      return e.reason() == InvalidQueryException.Reason.CONFLICTING_OPTIONS;
    }
  }

  private List<String> valuesOf(QueryOption option) {
    return requireNonNull(values.get(option));
  }

  private String asTyped(QueryOption option) {
    String flag = option.flags().getFirst();
    return option.kind() == QueryOption.Kind.CHOICE
        ? flag + " " + valuesOf(option).getLast()
        : flag;
  }

  /**
   * Returns the query with all these options set, in the order of the table.
   *
   * @throws InvalidQueryException if a pattern does not suit them
   */
  public Query applyTo(Query query) {
    // These come first, since they change the lengths that k is checked against.
    if (areRegex()) {
      query = has(QueryOption.ACROSS_LINES) ? query.matchingAcrossLines() : query;
      query = query.matchingRegularExpressions();
    }
    query =
        has(QueryOption.NAMES)
            ? query.matchingNames()
            : areLoose() ? query.matchingLoosely() : query;
    for (Map.Entry<QueryOption, List<String>> given : values.entrySet()) {
      query = given.getKey().apply(query, given.getValue());
    }
    return query;
  }
}
