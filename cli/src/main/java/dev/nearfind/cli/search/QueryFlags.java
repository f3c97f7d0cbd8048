package dev.nearfind.cli.search;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.InvalidQueryException;
import dev.nearfind.Query;
import dev.nearfind.cli.args.Option;
import dev.nearfind.cli.args.ParsedArguments;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.index.PatternFile;
import java.io.IOException;
import java.util.List;

/** The options that say what a match is. */
final class QueryFlags {
  private static final Option ERRORS =
      Option.valued("-k --max-errors", "N[%]", "allow N errors, or N% of each pattern's length");
  private static final Option DISTANCE =
      Option.valued(
          "--distance",
          "NAME",
          "levenshtein (default); damerau: a swap is one\nerror too; hamming: replacements only");
  private static final Option ALL_ENDS =
      Option.flag("--all-ends", "report every end, not one match for each place");
  private static final Option IGNORE_CASE = Option.flag("-i --ignore-case", "a matches A");
  private static final Option IGNORE_ACCENTS = Option.flag("--ignore-accents", "e matches é");
  private static final Option WORDS =
      Option.flag("-w --whole-words --word-regexp", "match only whole words");
  private static final Option ACROSS_LINES =
      Option.flag("-U --across-lines --multiline", "match across lines");
  private static final Option BOTH_STRANDS =
      Option.flag("--both-strands", "also match the reverse complement of DNA");

  static final Option ALL = Option.flag("--all", "only documents that hold every pattern");
  static final Option NOT =
      Option.valued("--not", "PATTERN", "drop documents that hold it exactly; repeats");
  static final Option ALGORITHM =
      Option.valued(
          "--algorithm",
          "NAME",
          "auto (default), naive, rabin-karp, automaton,\nkmp or boyer-moore");

  static final List<Option> MATCHING =
      List.of(
          Patterns.PATTERN,
          Patterns.FILE,
          ERRORS,
          DISTANCE,
          ALL_ENDS,
          IGNORE_CASE,
          IGNORE_ACCENTS,
          WORDS,
          ACROSS_LINES,
          BOTH_STRANDS);

  private QueryFlags() {}

  /** Reads the patterns, and returns the query that the options ask for. */
  static Query of(ParsedArguments arguments, ProcessContext console, NoticePrinter notices)
      throws IOException {
    String errors = arguments.value(ERRORS).orElse("0");
    boolean percent = errors.endsWith("%");
    int k = errorsIn(errors, percent);
    Distance distance = arguments.choice(DISTANCE, Distance.values(), Distance.LEVENSHTEIN);
    Algorithm algorithm = arguments.choice(ALGORITHM, Algorithm.values(), Algorithm.AUTO);
    Query query;
    try (Patterns patterns = new Patterns()) {
      try {
        query = patterns.read(arguments, console, notices);
        if (k != 0) {
          query = percent ? query.withMaxErrorPercent(k) : query.withMaxErrors(k);
        }
        query = arguments.has(BOTH_STRANDS) ? query.matchingBothStrands() : query;
      } catch (InvalidQueryException e) {
        throw patterns.explain(e);
      }
    }
    query = query.withDistance(distance).withAlgorithm(algorithm);
    query = arguments.has(ALL_ENDS) ? query.reportingAllEnds() : query;
    query = arguments.has(IGNORE_CASE) ? query.ignoringCase() : query;
    query = arguments.has(IGNORE_ACCENTS) ? query.ignoringAccents() : query;
    query = arguments.has(WORDS) ? query.matchingWholeWords() : query;
    query = arguments.has(ACROSS_LINES) ? query.matchingAcrossLines() : query;
    query = arguments.has(ALL) ? query.requiringAll() : query;
    return arguments.has(NOT) ? excluding(query, arguments.values(NOT)) : query;
  }

  private static int errorsIn(String value, boolean percent) {
    try {
      return Integer.parseInt(value, 0, value.length() - (percent ? 1 : 0), 10);
    } catch (NumberFormatException e) {
      throw new CommandException(
          "-k needs a number up to the limit of 1,000, or a share such as 20%, not '"
              + value
              + "'");
    }
  }

  private static Query excluding(Query query, List<String> typed) {
    try {
      return query.andNot(typed.stream().map(PatternFile::normalize).toArray(String[]::new));
    } catch (InvalidQueryException e) {
      throw new CommandException("--not: " + e.getMessage());
    }
  }
}
