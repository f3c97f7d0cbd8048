package dev.nearfind;

import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.unicode.Nucleotides;
import java.util.List;
import java.util.Objects;

/**
 * Everything in a {@link Query} but its patterns and the k of each. A query changes only a fresh
 * copy, before it stores the copy in a final field, so queries can be shared between threads.
 */
final class QuerySettings {
  /** The options that are either on or off. */
  enum Switch {
    IGNORE_CASE,
    IGNORE_ACCENTS,
    WHOLE_WORDS,
    ACROSS_LINES,
    LOOSE,
    ANY_ORDER,
    BOTH_STRANDS,
    IUPAC,
    ALL_ENDS,
    BEST_PER_PLACE,
    REQUIRE_ALL;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored or sent anywhere.
    private int bit() {
      return 1 << ordinal();
    }
  }

  private int switches;
  Distance distance = Distance.LEVENSHTEIN;
  Algorithm algorithm = Algorithm.AUTO;
  PatternList excluded = PatternList.EMPTY;
  String precedingText = "";
  String followingText = "";
  ErrorAllowance allowance = ErrorAllowance.NONE;

  QuerySettings copy() {
    QuerySettings copy = new QuerySettings();
    copy.switches = switches;
    copy.distance = distance;
    copy.algorithm = algorithm;
    copy.excluded = excluded;
    copy.precedingText = precedingText;
    copy.followingText = followingText;
    copy.allowance = allowance;
    return copy;
  }

  /** Compares all but the allowance, of which a query compares the outcome. */
  boolean sameOptions(QuerySettings other) {
    return switches == other.switches
        && distance == other.distance
        && algorithm == other.algorithm
        && excluded.equals(other.excluded)
        && precedingText.equals(other.precedingText)
        && followingText.equals(other.followingText);
  }

  int hashOfOptions() {
    return Objects.hash(switches, distance, algorithm, excluded, precedingText, followingText);
  }

  boolean has(Switch option) {
    return (switches & option.bit()) != 0;
  }

  void set(Switch option) {
    switches |= option.bit();
  }

  /** Refuses settings that do not go together, in whatever order they were set. */
  void check() {
    if (has(Switch.LOOSE)) {
      refuse(has(Switch.IUPAC), "loose matching", "IUPAC codes");
      refuse(has(Switch.BOTH_STRANDS), "loose matching", "both strands");
    }
    for (String pattern : has(Switch.LOOSE) ? excluded : List.<String>of()) {
      if (LooseCharacters.countCharacters(pattern) == 0) {
        throw new InvalidQueryException(
            Reason.EMPTY_PATTERN,
            -1,
            "the excluded pattern " + MessageQuoting.of(pattern) + " " + PatternList.ALL_DROPPED);
      }
    }
    checkFlank(precedingText, "the text before a match");
    checkFlank(followingText, "the text after a match");
    for (String pattern : has(Switch.IUPAC) ? excluded : List.<String>of()) {
      requireNucleotides(pattern, "the excluded pattern");
    }
  }

  private static void refuse(boolean combined, String option, String other) {
    if (combined) {
      throw new InvalidQueryException(
          Reason.CONFLICTING_OPTIONS, -1, option + " cannot be combined with " + other);
    }
  }

  private void checkFlank(String flank, String role) {
    if (PatternList.isTooLong(flank)) {
      throw new InvalidQueryException(
          Reason.PATTERN_TOO_LONG, -1, role + " is longer than the limit of 65,536 characters");
    }
    if (has(Switch.IUPAC) || has(Switch.BOTH_STRANDS)) {
      requireNucleotides(flank, role);
    }
  }

  private static void requireNucleotides(String text, String role) {
    if (!Nucleotides.isSequence(text)) {
      throw new InvalidQueryException(
          Reason.NOT_NUCLEOTIDES,
          -1,
          role + ", " + MessageQuoting.of(text) + ", is not a nucleotide sequence");
    }
  }
}
