package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.index.PatternFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what to look for, under the names that the nearfind command gives them. */
final class QueryOptions {
  @SuppressWarnings("NullAway.Init") // Picocli sets it.
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = {"-e", "--pattern", "--regexp"},
      paramLabel = "PATTERN",
      description = "A pattern. Repeats.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "Patterns in UTF-8, one to a line; - for standard input. Repeats.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-k", "--max-errors"},
      paramLabel = "N|N%",
      description = "The errors allowed in each pattern.")
  String errors = "0";

  @Option(names = "--distance", paramLabel = "NAME", description = "levenshtein, damerau, hamming.")
  String distance = "levenshtein";

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "auto, naive, rabin-karp, automaton, kmp, boyer-moore.")
  String algorithm = "auto";

  @Option(names = "--all-ends", description = "Report every end, not one match for each place.")
  boolean allEnds;

  @Option(
      names = {"-i", "--ignore-case"},
      description = "Ignore case.")
  boolean ignoreCase;

  @Option(
      names = {"-w", "--whole-words", "--word-regexp"},
      description = "Match whole words.")
  boolean wholeWords;

  @Option(
      names = {"-U", "--across-lines", "--multiline"},
      description = "Match across lines.")
  boolean acrossLines;

  @Option(names = "--ignore-accents", description = "Ignore accents.")
  boolean ignoreAccents;

  @Option(names = "--both-strands", description = "Match reverse complements too.")
  boolean bothStrands;

  @Option(names = "--all", description = "Keep only documents that hold every pattern.")
  boolean all;

  @Option(names = "--not", paramLabel = "PATTERN", description = "Drop documents that hold it.")
  List<String> excluded = new ArrayList<>();

  /** Returns the query. Without -e or -f, it takes the first of the operands for its pattern. */
  Query query(SparkSession spark, List<String> operands, Console console) throws IOException {
    Query query = withErrors(Query.of(patterns(spark, operands, console)));
    query = query.withDistance(choice("--distance", Distance.values(), distance));
    query = query.withAlgorithm(choice("--algorithm", Algorithm.values(), algorithm));
    query = allEnds ? query.reportingAllEnds() : query;
    query = ignoreCase ? query.ignoringCase() : query;
    query = wholeWords ? query.matchingWholeWords() : query;
    query = acrossLines ? query.matchingAcrossLines() : query;
    query = ignoreAccents ? query.ignoringAccents() : query;
    query = bothStrands ? query.matchingBothStrands() : query;
    query = all ? query.requiringAll() : query;
    return query.andNot(excluded.stream().map(QueryOptions::typed).toArray(String[]::new));
  }

  private List<String> patterns(SparkSession spark, List<String> operands, Console console)
      throws IOException {
    List<String> given = new ArrayList<>();
    if (patterns.isEmpty() && files.isEmpty() && !operands.isEmpty()) {
      given.add(typed(operands.removeFirst()));
    }
    // The order of the patterns, across both options, is the order of matches that share a span.
    var nextPattern = patterns.iterator();
    var nextFile = files.iterator();
    for (ArgSpec argument : command.commandLine().getParseResult().matchedArgs()) {
      String option = argument instanceof OptionSpec named ? named.shortestName() : "";
      if (option.equals("-e")) {
        given.add(typed(nextPattern.next()));
      } else if (option.equals("-f")) {
        read(spark, nextFile.next(), given, console);
      }
    }
    return given;
  }

  private static void read(SparkSession spark, String name, List<String> given, Console console)
      throws IOException {

    try (PatternFile file =
        PatternFile.of(open(spark, name), name, UTF_8, note -> console.say(note.toString()))) {
      file.forEach(given::add);
    }
  }

  private static String typed(String pattern) {
    // Under LANG=C the JVM has already lost what was typed, and the pattern would match nothing.
    if (pattern.contains("\uFFFD") && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
      throw new IllegalArgumentException(
          "the locale cannot hold the pattern '" + pattern + "'; set LC_ALL=C.UTF-8, or use -f");
    }
    return PatternFile.normalize(pattern);
  }

  private static InputStream open(SparkSession spark, String file) throws IOException {
    if (file.equals("-")) {
      return System.in;
    }
    Path path = new Path(file);
    return path.getFileSystem(spark.sessionState().newHadoopConf()).open(path);
  }

  private Query withErrors(Query query) {
    if (!errors.matches("[0-9]{1,9}%?")) {
      throw new IllegalArgumentException("-k takes a number or a percentage, not '" + errors + "'");
    }
    int number = Integer.parseInt(errors.replace("%", ""));
    return errors.endsWith("%") ? query.withMaxErrorPercent(number) : query.withMaxErrors(number);
  }

  /** Returns the constant that a word stands for, which is its name in lower case with hyphens. */
  static <E extends Enum<E>> E choice(String option, E[] constants, String word) {
    List<String> words =
        Arrays.stream(constants)
            .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    if (!words.contains(word)) {
      throw new IllegalArgumentException(
          option + " takes one of " + String.join(", ", words) + ", not '" + word + "'");
    }
    return constants[words.indexOf(word)];
  }
}
