package dev.nearfind.frontend.query;

import dev.nearfind.files.ListOptions;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
import java.util.ArrayList;
import java.util.List;

/** The command-line options that give the patterns. */
public final class PatternFlags {
  public static final Option PATTERN =
      Option.valued("-e --pattern --regexp", "PATTERN", "a pattern, even one like -x; repeats");
  public static final Option FILE =
      Option.valued("-f --file", "FILE", "patterns, one a line; - is standard input; repeats");
  public static final Option LIST =
      Option.valued(
          "--list",
          "FILE",
          "patterns with ids, from CSV, TSV, JSON, FASTA\nor a workbook; repeats");

  private static final Option LIST_PATTERN =
      Option.valued(
          "--list-pattern",
          "NAME",
          "a list's column of patterns (default: pattern,\nname or sequence); repeats");
  private static final Option LIST_ID =
      Option.valued("--list-id", "NAME", "its column of ids (default: id, else row numbers)");
  private static final Option LIST_SEPARATOR =
      Option.valued("--list-separator", "TEXT", "what stands between the patterns of one cell");

  public static final Option LIST_KEEP =
      Option.valued(
          "--list-keep", "NAME", "copy this column into each row of JSON or CSV;\nrepeats");
  private static final Option LIST_HEADER_ROW =
      Option.valued("--list-header-row", "N", "the line or sheet row that names its columns");
  private static final Option LIST_SHEET =
      Option.valued("--list-sheet", "NAME", "its sheet, by name or number (default: the first)");

  private static final List<Option> OF_LISTS =
      List.of(LIST_PATTERN, LIST_ID, LIST_SEPARATOR, LIST_KEEP, LIST_HEADER_ROW, LIST_SHEET);

  public static final List<Option> ALL =
      List.of(
          PATTERN,
          FILE,
          LIST,
          LIST_PATTERN,
          LIST_ID,
          LIST_SEPARATOR,
          LIST_KEEP,
          LIST_HEADER_ROW,
          LIST_SHEET);

  private PatternFlags() {}

  /** Returns the operands that are paths: all if an option gives the patterns, else all but one. */
  public static List<String> pathOperands(ParsedArguments arguments) {
    List<String> operands = arguments.operands();
    for (Option option : OF_LISTS) {
      if (arguments.has(option) && !arguments.has(LIST)) {
        throw new UsageException(option.name() + " needs --list");
      }
    }
    if (arguments.has(PATTERN) || arguments.has(FILE) || arguments.has(LIST)) {
      return operands;
    }
    if (operands.isEmpty()) {
      throw new UsageException(
          "a pattern is needed: give PATTERN, -e PATTERN, -f FILE or --list FILE");
    }
    return operands.subList(1, operands.size());
  }

  /** Returns the name of every file that patterns are read from, with - for standard input. */
  public static List<String> files(ParsedArguments arguments) {
    List<String> names = new ArrayList<>(arguments.values(FILE));
    names.addAll(arguments.values(LIST));
    return names;
  }

  static ListOptions listOptions(ParsedArguments arguments) {
    ListOptions options = ListOptions.defaults().withPatternColumns(arguments.values(LIST_PATTERN));
    options = arguments.value(LIST_ID).map(options::withIdColumn).orElse(options);
    options = options.withKeptColumns(arguments.values(LIST_KEEP));
    options = arguments.value(LIST_SHEET).map(options::withSheet).orElse(options);
    int headerRow = (int) arguments.number(LIST_HEADER_ROW, 1, 100, 0);
    options = headerRow == 0 ? options : options.withHeaderRow(headerRow);
    return arguments.value(LIST_SEPARATOR).map(options::withSeparator).orElse(options);
  }
}
