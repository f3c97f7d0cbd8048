package dev.nearfind;

import dev.nearfind.InvalidQueryException.Reason;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.unicode.Nucleotides;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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
    REGULAR_EXPRESSIONS,
    LOOSE,
    ANY_ORDER,
    NAMES,
    BOTH_STRANDS,
    IUPAC,
    ALL_ENDS,
    BEST_PER_PLACE,
    REQUIRE_ALL,
    WHOLE_DOCUMENTS;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored or sent anywhere.
    private int bit() {
      return 1 << ordinal();
    }
  }

  private static final int DEFAULT_WITHIN = 200;

  private int switches;
  Distance distance = Distance.LEVENSHTEIN;
  Algorithm algorithm = Algorithm.AUTO;
  PatternList excluded = PatternList.EMPTY;
  PatternList nearby = PatternList.EMPTY;
  int within = DEFAULT_WITHIN;
  int minScore = Query.DEFAULT_MIN_SCORE;
  String precedingText = "";
  String followingText = "";
  ErrorAllowance allowance = ErrorAllowance.NONE;

  QuerySettings copy() {
    QuerySettings copy = new QuerySettings();
    copy.switches = switches;
    copy.distance = distance;
    copy.algorithm = algorithm;
    copy.excluded = excluded;
    copy.nearby = nearby;
    copy.within = within;
    copy.minScore = minScore;
    copy.precedingText = precedingText;
    copy.followingText = followingText;
    copy.allowance = allowance;
    return copy;
  }

  /**
   * Returns the options that are set, by name. A query's equals, hashCode and toString follow from
   * this, so an option with a value needs a line here. The allowance has none, because a query
   * compares the k that it gives each pattern.
   */
  Map<String, Object> options() {
    Map<String, Object> options = new LinkedHashMap<>();
    for (Switch option : Switch.values()) {
      putUnless(false, options, inWords(option), has(option));
    }
    putUnless(Distance.LEVENSHTEIN, options, "distance", distance);
    putUnless(Algorithm.AUTO, options, "algorithm", algorithm);
    putUnless(PatternList.EMPTY, options, "not", excluded);
    putUnless(PatternList.EMPTY, options, "near", nearby);
    putUnless(DEFAULT_WITHIN, options, "within", within);
    putUnless(Query.DEFAULT_MIN_SCORE, options, "min score", minScore);
    putUnless("", options, "preceded by", precedingText);
    putUnless("", options, "followed by", followingText);
    return options;
  }

  private static void putUnless(
      Object unset, Map<String, Object> options, String name, Object value) {
    if (!value.equals(unset)) {
      options.put(name, value);
    }
  }

  /** Describes each option that is set, in a few words. */
  List<String> describe() {
    List<String> described = new ArrayList<>();
    options().forEach((name, value) -> described.add(name + describe(value)));
    return described;
  }

  private static String describe(Object value) {
    return switch (value) {
      case Boolean on -> "";
      case Enum<?> choice -> " " + inWords(choice);
      case String text -> " " + MessageQuoting.of(text);
      case PatternList list -> describe(list.getFirst()) + andMore(list);
      default -> " " + value;
    };
  }

  /** Counts the patterns after the first, which is the only one that a description shows. */
  static String andMore(PatternList patterns) {
    return patterns.size() > 1 ? " and " + (patterns.size() - 1) + " more" : "";
  }

  private static String inWords(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  boolean has(Switch option) {
    return (switches & option.bit()) != 0;
  }

  void set(Switch option) {
    switches |= option.bit();
  }

  /** Refuses settings that do not go together, in whatever order they were set. */
  void check() {
    if (has(Switch.REGULAR_EXPRESSIONS)) {
      String regex = "regular expressions";
      refuse(has(Switch.NAMES), regex, "names");
      refuse(has(Switch.LOOSE), regex, "loose matching");
      refuse(has(Switch.IUPAC), regex, "IUPAC codes");
      refuse(has(Switch.BOTH_STRANDS), regex, "both strands");
      refuse(!precedingText.isEmpty() || !followingText.isEmpty(), regex, "a flank");
      refuse(has(Switch.ALL_ENDS), regex, "reporting all ends");
      refuse(distance == Distance.DAMERAU, regex, "Damerau distance");
    }
    if (has(Switch.NAMES)) {
      refuse(has(Switch.ALL_ENDS), "names", "all ends");
      refuse(distance != Distance.LEVENSHTEIN, "names", "another distance");
      refuse(!precedingText.isEmpty() || !followingText.isEmpty(), "names", "a flank");
    }
    if (has(Switch.LOOSE)) {
      refuse(has(Switch.IUPAC), "loose matching", "IUPAC codes");
      refuse(has(Switch.BOTH_STRANDS), "loose matching", "both strands");
    }

    checkFlank(precedingText, "the text before a match");
    checkFlank(followingText, "the text after a match");
    checkUnreported(excluded, "the excluded pattern");
    checkUnreported(nearby, "the nearby pattern");
  }

  private void checkUnreported(PatternList patterns, String role) {
    for (String pattern : patterns) {
      if (has(Switch.LOOSE) && LooseCharacters.countCharacters(pattern) == 0) {
        throw new InvalidQueryException(
            Reason.EMPTY_PATTERN,
            -1,
            role + " " + MessageQuoting.of(pattern) + " " + PatternList.ALL_DROPPED);
      } else if (has(Switch.IUPAC)) {
        requireNucleotides(pattern, role);
      }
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
