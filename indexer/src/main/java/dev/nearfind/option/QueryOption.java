package dev.nearfind.option;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import java.util.List;
import java.util.Locale;

/**
 * The options that say what a match is, in the order in which the help lists them. A new option
 * needs a constant here, and the compiler then asks for its case in {@link #apply} and in {@link
 * #valuesIn}.
 */
public enum QueryOption {
  MAX_ERRORS(
      "-k --max-errors",
      "k",
      Kind.ERRORS,
      "N[%]",
      Section.MATCHING,
      "allow N errors, or N% of each pattern's length"),
  DISTANCE(
      "--distance",
      "distance",
      Kind.CHOICE,
      "NAME",
      Section.MATCHING,
      "levenshtein (default); damerau: a swap is one\nerror too; hamming: replacements only"),
  ALL_ENDS("--all-ends", "allEnds", "report every end, not one match for each place"),
  IGNORE_CASE("-i --ignore-case", "ignoreCase", "a matches A"),
  IGNORE_ACCENTS("--ignore-accents", "ignoreAccents", "e matches é"),
  WHOLE_WORDS("-w --whole-words --word-regexp", "wholeWords", "match only whole words"),
  ACROSS_LINES("-U --across-lines --multiline", "acrossLines", "match across lines"),
  REGEX("-E --regex", "regex", "patterns are regular expressions, as in ripgrep"),
  LOOSE(
      "--loose",
      "loose",
      "only letters and digits count, in any case or\nform, across spaces, hyphens and lines"),
  ANY_ORDER("--any-order", "anyOrder", "--loose, with the pattern's words in any order"),
  NAMES(
      "--names",
      "names",
      "patterns are names of people or firms: find\nthem word by word, each match with a score"),
  MIN_SCORE(
      "--min-score",
      "minScore",
      Kind.NUMBER,
      "N",
      Section.MATCHING,
      "least score of a name, 1 to 100 (default: " + Query.DEFAULT_MIN_SCORE + ")"),
  BOTH_STRANDS("--both-strands", "bothStrands", "also match the reverse complement of DNA"),
  IUPAC("--iupac", "iupac", "nucleotide codes: R is A or G, N is any base"),
  PRECEDED_BY(
      "--preceded-by",
      "precededBy",
      Kind.TEXT,
      "TEXT",
      Section.MATCHING,
      "only matches right after this exact text"),
  FOLLOWED_BY(
      "--followed-by",
      "followedBy",
      Kind.TEXT,
      "TEXT",
      Section.MATCHING,
      "only matches right before it, such as a PAM"),
  BEST_PER_PLACE("--best-per-place", "bestPerPlace", "drop a match that overlaps a better one"),
  ALL("--all", "all", Kind.SWITCH, "", Section.CHOOSING, "only documents that hold every pattern"),
  NOT(
      "--not",
      "not",
      Kind.PATTERNS,
      "PATTERN",
      Section.CHOOSING,
      "drop documents that hold it exactly; repeats"),
  WHOLE_DOCUMENTS(
      "--whole-documents",
      "wholeDocuments",
      Kind.SWITCH,
      "",
      Section.CHOOSING,
      "--all and --not judge all pages of a file, and\na message with its attachments, as one"),
  NEAR(
      "--near",
      "near",
      Kind.PATTERNS,
      "PATTERN",
      Section.CHOOSING,
      "only matches that have it close by; repeats"),
  WITHIN(
      "--within",
      "within",
      Kind.NUMBER,
      "N",
      Section.CHOOSING,
      "at most N characters between them (default: 200)"),
  ALGORITHM(
      "--algorithm",
      "algorithm",
      Kind.CHOICE,
      "NAME",
      Section.ENGINE,
      "auto (default), naive, rabin-karp, automaton,\nkmp or boyer-moore");

  /** The kind of value that an option takes. */
  public enum Kind {
    /** No value: the option is on or off. */
    SWITCH,
    /** A number of errors or a percentage, as {@link MaxErrors#parse} reads it. */
    ERRORS,
    /** A whole number that is not negative. */
    NUMBER,

    /** One of the option's {@link QueryOption#choices}. */
    CHOICE,
    /** One text. If the option is repeated, the last value counts. */
    TEXT,
    /** A pattern. The option can be repeated, and every value counts. */
    PATTERNS
  }

  /** The section of the help that lists an option. */
  public enum Section {
    /** How a pattern is compared with the text. */
    MATCHING,
    /** Which documents and matches are reported. */
    CHOOSING,
    /** How the work is done, which never changes the matches. */
    ENGINE
  }

  private final String flags;
  private final String field;
  private final Kind kind;
  private final String label;
  private final Section section;
  private final String help;

  /** Defines a switch in the section on matching. */
  QueryOption(String flags, String field, String help) {
    this(flags, field, Kind.SWITCH, "", Section.MATCHING, help);
  }

  QueryOption(String flags, String field, Kind kind, String label, Section section, String help) {
    this.flags = flags;
    this.field = field;
    this.kind = kind;
    this.label = label;
    this.section = section;
    this.help = help;
  }

  /**
   * Returns the query with this option set. Text is taken as it is, with no normalisation.
   *
   * @param values at least one; a switch ignores them
   * @throws InvalidOptionException if a value is not of the option's kind
   * @throws InvalidQueryException if the query cannot have this value
   */
  public Query apply(Query query, List<String> values) {
    String value = values.getLast();
    return switch (this) {
      case MAX_ERRORS -> MaxErrors.parse(value).applyTo(query);
      case DISTANCE -> query.withDistance(Distance.valueOf(constantName(value)));
      case ALL_ENDS -> query.reportingAllEnds();
      case IGNORE_CASE -> query.ignoringCase();
      case IGNORE_ACCENTS -> query.ignoringAccents();
      case WHOLE_WORDS -> query.matchingWholeWords();
      case ACROSS_LINES -> query.matchingAcrossLines();
      case REGEX -> query.matchingRegularExpressions();
      case LOOSE -> query.matchingLoosely();
      case ANY_ORDER -> query.matchingInAnyOrder();
      case NAMES -> query.matchingNames();
      case MIN_SCORE -> query.withMinScore(number(value));
      case BOTH_STRANDS -> query.matchingBothStrands();
      case IUPAC -> query.matchingIupacCodes();
      case PRECEDED_BY -> query.precededBy(value);
      case FOLLOWED_BY -> query.followedBy(value);
      case BEST_PER_PLACE -> query.reportingBestPerPlace();
      case ALL -> query.requiringAll();
      case NOT -> query.andNot(values.toArray(new String[0]));
      case WHOLE_DOCUMENTS -> query.judgingWholeDocuments();
      case NEAR -> query.near(values.toArray(new String[0]));
      case WITHIN -> query.within(number(value));
      case ALGORITHM -> query.withAlgorithm(Algorithm.valueOf(constantName(value)));
    };
  }

  /**
   * Returns the values with which {@link #apply} sets this option as a query has it, or none if it
   * is not set. {@link #MAX_ERRORS} has none, because a query keeps a k for each pattern: see
   * {@link Query#maxErrors}.
   */
  public List<String> valuesIn(Query query) {
    return switch (this) {
      case MAX_ERRORS -> List.of();
      case DISTANCE -> List.of(EnumNames.of(query.distance()));
      case ALL_ENDS -> switchValues(query.reportsAllEnds());
      case IGNORE_CASE -> switchValues(query.ignoresCase());
      case IGNORE_ACCENTS -> switchValues(query.ignoresAccents());
      case WHOLE_WORDS -> switchValues(query.matchesWholeWords());
      case ACROSS_LINES -> switchValues(query.matchesAcrossLines());
      case REGEX -> switchValues(query.matchesRegularExpressions());
      case LOOSE -> switchValues(query.matchesLoosely());
      case ANY_ORDER -> switchValues(query.matchesInAnyOrder());
      case NAMES -> switchValues(query.matchesNames());
      case MIN_SCORE -> List.of(Integer.toString(query.minScore()));
      case BOTH_STRANDS -> switchValues(query.matchesBothStrands());
      case IUPAC -> switchValues(query.matchesIupacCodes());
      case PRECEDED_BY -> textValues(query.precedingText());
      case FOLLOWED_BY -> textValues(query.followingText());
      case BEST_PER_PLACE -> switchValues(query.reportsBestPerPlace());
      case ALL -> switchValues(query.requiresAll());
      case NOT -> query.notPatterns();
      case WHOLE_DOCUMENTS -> switchValues(query.judgesWholeDocuments());
      case NEAR -> query.nearPatterns();
      case WITHIN -> List.of(Integer.toString(query.nearWithin()));
      case ALGORITHM -> List.of(EnumNames.of(query.algorithm()));
    };
  }

  /** Returns the values that a {@link Kind#CHOICE} accepts, and none for any other kind. */
  public List<String> choices() {
    return switch (this) {
      case DISTANCE -> EnumNames.of(Distance.values());
      case ALGORITHM -> EnumNames.of(Algorithm.values());
      default -> List.of();
    };
  }

  private static List<String> textValues(String text) {
    return text.isEmpty() ? List.of() : List.of(text);
  }

  private static List<String> switchValues(boolean on) {
    return on ? List.of("") : List.of();
  }

  /** Returns the value of a {@link Kind#NUMBER}. */
  int number(String value) {
    int least = this == MIN_SCORE ? 1 : 0;
    int most = this == MIN_SCORE ? 100 : Integer.MAX_VALUE;
    try {
      int number = Integer.parseInt(value);
      if (number >= least && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Refused below, with the same message as a number out of range.
    }
    throw new InvalidOptionException(
        this, String.format(Locale.ROOT, "a whole number from %d to %,d", least, most), value);
  }

  /** Returns the name of the enum constant that a value chooses, in whatever case it is given. */
  String constantName(String value) {
    List<String> choices = choices();
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(value)) {
        return EnumNames.constantName(choice);
      }
    }
    throw new InvalidOptionException(this, "one of " + String.join(", ", choices), value);
  }

  /** Returns its names on the command line, the short one first. Messages use the first. */
  public List<String> flags() {
    return List.of(flags.split(" "));
  }

  /** Returns the name of its field in an HTTP request. */
  public String field() {
    return field;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns what the help calls its value, or an empty string for a switch. */
  public String label() {
    return label;
  }

  public Section section() {
    return section;
  }

  /** Returns its description, with line breaks where the help wraps it. */
  public String help() {
    return help;
  }
}
