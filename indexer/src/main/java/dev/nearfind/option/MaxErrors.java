package dev.nearfind.option;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import dev.nearfind.text.regex.RegexParser;
import dev.nearfind.text.regex.RegexSyntaxException;
import dev.nearfind.text.unicode.LooseCharacters;

/** A value of k as users write it: a number of errors, or a percentage of the pattern's length. */
public record MaxErrors(int amount, boolean isPercent) {
  /**
   * Reads {@code N} or {@code N%}. The range of N is checked when it is applied to a query.
   *
   * @throws InvalidOptionException if the text has another form
   */
  public static MaxErrors parse(String text) {
    boolean isPercent = text.endsWith("%");
    try {
      int amount = Integer.parseInt(text, 0, text.length() - (isPercent ? 1 : 0), 10);
      return new MaxErrors(amount, isPercent);
    } catch (NumberFormatException e) {
      throw new InvalidOptionException(
          QueryOption.MAX_ERRORS,
          "a number up to the limit of 1,000, or a share such as 20%",
          text);
    }
  }

  /**
   * Returns the errors that this allows in one pattern.
   *
   * @throws InvalidQueryException if a query would refuse them
   */
  public int forPattern(String pattern, boolean loose) {
    int length = lengthOf(pattern, loose);
    int k = forLength(length);
    if (amount >= 0 && k < length && k <= Query.MAX_ERRORS) {
      return k;
    }
    Query query = loose ? Query.of(pattern).matchingLoosely() : Query.of(pattern);
    return applyTo(query).maxErrors(0); // Throws, with the query's own message.
  }

  /** Returns the errors that this allows in one pattern, even if a query would refuse them. */
  public int uncheckedForPattern(String pattern, boolean loose) {
    return forLength(lengthOf(pattern, loose));
  }

  /**
   * Returns the errors that this allows in a regular expression, even if a query would refuse them.
   */
  public int uncheckedForExpression(String expression) {
    try {
      return isPercent
          ? forLength(RegexParser.shortestMatch(expression, /* acrossLines= */ true))
          : amount;
    } catch (RegexSyntaxException invalid) {
      return 0; // The query says what is wrong with it.
    }
  }

  private int forLength(int length) {
    return isPercent ? Math.clamp((long) length * amount / 100, 0, Integer.MAX_VALUE) : amount;
  }

  private static int lengthOf(String pattern, boolean loose) {
    return loose
        ? LooseCharacters.countCharacters(pattern)
        : pattern.codePointCount(0, pattern.length());
  }

  Query applyTo(Query query) {
    return isPercent ? query.withMaxErrorPercent(amount) : query.withMaxErrors(amount);
  }
}
