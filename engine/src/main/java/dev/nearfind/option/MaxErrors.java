package dev.nearfind.option;

import dev.nearfind.Query;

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

  Query applyTo(Query query) {
    return isPercent ? query.withMaxErrorPercent(amount) : query.withMaxErrors(amount);
  }
}
