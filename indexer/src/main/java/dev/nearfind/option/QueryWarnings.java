package dev.nearfind.option;

import dev.nearfind.Query;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.List;

/** Finds what is valid in a query but is probably not what its author meant. */
public final class QueryWarnings {
  private static final String SINGLE_BASES = "ACGTUacgtu";

  private QueryWarnings() {}

  /**
   * Returns a line for each kind of doubt.
   *
   * @param iupacOption what the user would type to get IUPAC codes
   */
  public static List<String> of(Query query, String iupacOption) {
    if (query.matchesNames()) {
      return ofNames(query);
    }
    if (!query.matchesBothStrands() || query.matchesIupacCodes()) {
      return List.of();
    }
    List<String> flanks = List.of(query.precedingText(), query.followingText());
    for (List<String> sequences : List.of(query.patterns(), flanks)) {
      for (String sequence : sequences) {
        for (int i = 0; i < sequence.length(); i++) {
          if (SINGLE_BASES.indexOf(sequence.charAt(i)) < 0) {
            return List.of(
                MessageQuoting.of(sequence)
                    + " holds "
                    + sequence.charAt(i)
                    + ", a code for several bases, which matches only itself without "
                    + iupacOption);
          }
        }
      }
    }
    return List.of();
  }

  private static List<String> ofNames(Query query) {
    for (int index = 0; index < query.patterns().size(); index++) {
      if (query.maxErrors(index) > 0
          && !LooseCharacters.isMostlyDigits(query.patterns().get(index))) {
        return List.of(
            "k applies only to identifiers, and not to a name such as "
                + MessageQuoting.of(query.patterns().get(index))
                + "; a lower --min-score lets names differ more");
      }
    }
    return List.of();
  }
}
