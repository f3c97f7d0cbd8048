package dev.nearfind.cli.search;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import java.util.Optional;
import java.util.regex.Pattern;

/** Suggests {@code -E} for a literal pattern that was probably meant as a regular expression. */
final class RegexHint {
  /** A long list is of names or words, whatever a few of its entries look like. */
  private static final int MAX_PATTERNS = 100;

  /**
   * An escape, an anchor, a class, an alternative or a repetition. A dot or a bracket alone is
   * none.
   */
  private static final Pattern SIGNS =
      Pattern.compile(
          "\\\\[dwsbpDWSB.(\\[]|^\\^.|.\\$$|\\[[^\\]]{2,}]|[^|]\\|[^|]|\\{\\d+,?\\d*}|\\(\\?"
              + "|[.)\\]][*+?]|\\w[*+?]\\w");

  private RegexHint() {}

  /** Returns the advice for a query that found nothing, if there is any. */
  static Optional<String> of(Query query) {
    if (query.matchesRegularExpressions() || query.patterns().size() > MAX_PATTERNS) {
      return Optional.empty();
    }
    for (String pattern : query.patterns()) {
      if (SIGNS.matcher(pattern).find() && couldBeExpressions(query)) {
        return Optional.of(
            "no match; patterns are literal text, and -E reads them as regular expressions");
      }
    }
    return Optional.empty();
  }

  private static boolean couldBeExpressions(Query query) {
    try {
      return query.matchingAcrossLines().matchingRegularExpressions().matchesRegularExpressions();
    } catch (InvalidQueryException refused) {
      return false;
    }
  }
}
