package dev.nearfind.cli.output;

import static dev.nearfind.cli.output.OutputFlags.AFTER;
import static dev.nearfind.cli.output.OutputFlags.ALIGNMENT;
import static dev.nearfind.cli.output.OutputFlags.AROUND;
import static dev.nearfind.cli.output.OutputFlags.BED;
import static dev.nearfind.cli.output.OutputFlags.BEFORE;
import static dev.nearfind.cli.output.OutputFlags.COLOR;
import static dev.nearfind.cli.output.OutputFlags.CONTEXT;
import static dev.nearfind.cli.output.OutputFlags.COUNT;
import static dev.nearfind.cli.output.OutputFlags.COUNT_MATCHES;
import static dev.nearfind.cli.output.OutputFlags.CSV;
import static dev.nearfind.cli.output.OutputFlags.FILES;
import static dev.nearfind.cli.output.OutputFlags.JSON;
import static dev.nearfind.cli.output.OutputFlags.NUL;
import static dev.nearfind.cli.output.OutputFlags.ONLY_MATCHING;
import static dev.nearfind.cli.output.OutputFlags.QUIET;
import static dev.nearfind.cli.output.OutputFlags.TALLY;
import static dev.nearfind.cli.output.OutputFlags.TALLY_BY_ID;
import static dev.nearfind.cli.output.OutputFlags.VIMGREP;

import dev.nearfind.DocumentCount;
import dev.nearfind.Line;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.QueryFlags;
import dev.nearfind.frontend.args.UsageException;
import dev.nearfind.frontend.output.HitColumns;
import dev.nearfind.frontend.query.BaselineFlags;
import dev.nearfind.option.QueryOption;
import dev.nearfind.result.tally.IdTally;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints the results of a search in the form that a command line asks for. */
public final class OutputFormat {
  /** The options that choose the form. */
  public static final List<Option> OPTIONS =
      List.of(
          ONLY_MATCHING,
          FILES,
          COUNT,
          COUNT_MATCHES,
          TALLY,
          TALLY_BY_ID,
          QUIET,
          JSON,
          CSV,
          ALIGNMENT,
          AROUND,
          BaselineFlags.FINGERPRINT,
          BED,
          VIMGREP,
          AFTER,
          BEFORE,
          CONTEXT,
          NUL,
          COLOR);

  private final ParsedArguments arguments;
  private final ProcessContext process;
  private final StandardOutput out;
  private final Highlighter highlighter;
  private final boolean terminal;
  private final int before;
  private final int after;

  /** The value of --around, or -1. */
  private final int around;

  /** Refuses options that contradict each other. */
  public OutputFormat(ParsedArguments arguments, ProcessContext process) {
    OutputFlags.refuseContradictions(arguments);
    if (arguments.has(ALIGNMENT) && arguments.has(QueryFlags.of(QueryOption.NAMES))) {
      throw new UsageException("--alignment cannot be combined with --names");
    }
    this.arguments = arguments;
    this.process = process;
    out = process.out();
    terminal = process.isTerminal(ProcessContext.Channel.OUT);
    highlighter = new Highlighter(out, OutputFlags.wantsColour(arguments, process), terminal);
    before = OutputFlags.context(arguments, BEFORE);
    after = OutputFlags.context(arguments, AFTER);
    around = (int) arguments.number(AROUND, 0, Query.MAX_PATTERN_LENGTH, -1);
  }

  /** Returns whether nothing is printed, so that the first match settles the answer. */
  public boolean isQuiet() {
    return arguments.has(QUIET);
  }

  /** Returns options that fetch what this format prints, and skip work that it would not print. */
  public SearchOptions narrow(SearchOptions options) {
    options =
        arguments.has(BaselineFlags.FINGERPRINT) && !isQuiet()
            ? options.withFingerprints()
            : options;
    if (around >= 0 && !isQuiet()) {
      return options.withAround(around);
    }
    boolean needsOnlyFirstLine =
        arguments.has(FILES)
            && !arguments.has(BaselineFlags.BASELINE)
            && options.limit().isEmpty()
            && options.best().isEmpty()
            && options.maxLinesPerDocument().orElse(1) > 0;
    return needsOnlyFirstLine ? options.withMaxLinesPerDocument(1) : options;
  }

  /**
   * Prints the results, and returns whether there was a match.
   *
   * @param bar is started if it cannot get in the way of the output
   */
  public boolean print(Query query, SearchOptions options, Results results, ProgressBar bar)
      throws IOException {
    if (isQuiet()) {
      return results.hits().iterator().hasNext();
    }
    // No bar is shown for a pipe, whose reader (a pager, say) may draw on the same terminal.
    if (process.isTerminal(ProcessContext.Channel.ERR)
        && (terminal
            ? arguments.has(TALLY) || arguments.has(TALLY_BY_ID)
            : process.regularFileSize(ProcessContext.Channel.OUT).isPresent())) {
      bar.start();
    }
    HitColumns fields = HitColumns.of(query, options, arguments.has(ALIGNMENT));
    if (arguments.has(TALLY_BY_ID)) {
      IdTally tally = new IdTally(query, options);
      results.hits().forEach(tally::add);
      bar.close();
      return printTally(query, tally.rows(), tally.counts(), fields);
    }
    if (arguments.has(TALLY)) {
      long[] counts = results.tally();
      bar.close();
      return printTally(query, IntStream.range(0, counts.length).toArray(), counts, fields);
    }
    if (arguments.has(JSON)) {
      return printAll(results.hits(), new JsonPrinter(out, fields, terminal));
    }
    if (arguments.has(CSV)) {
      CsvHitWriter table = new CsvHitWriter(fields);
      return printAll(results.hits(), new CsvPrinter(out, table, table.header(), terminal));
    }
    if (arguments.has(BED)) {
      return printAll(results.hits(), new BedPrinter(out));
    }
    RowPrefixWriter prefixes = new RowPrefixWriter(out, highlighter, arguments.has(NUL));
    if (arguments.has(FILES) || arguments.has(COUNT) || arguments.has(COUNT_MATCHES)) {
      return printDocuments(results, prefixes);
    }
    return printLines(query, results, prefixes);
  }

  private boolean printLines(Query query, Results results, RowPrefixWriter prefixes)
      throws IOException {
    boolean context = arguments.anyOf(List.of(AFTER, BEFORE, CONTEXT)).isPresent();
    if (arguments.has(ONLY_MATCHING)) {
      OnlyMatchingPrinter matches =
          new OnlyMatchingPrinter(out, highlighter, prefixes, arguments.has(VIMGREP));
      return context
          ? printAll(
              results.lines(before, after),
              new LinePrinter(out, highlighter, prefixes, context, matches.ofLines()))
          : printAll(results.hits(), matches);
    }
    Stream<Line> lines = results.lines(before, after);
    if (arguments.has(VIMGREP)) {
      try (VimgrepPrinter matches = new VimgrepPrinter(out, highlighter, prefixes)) {
        return printAll(
            lines,
            new LongSequenceHint(
                new LinePrinter(out, highlighter, prefixes, context, matches), process));
      }
    }
    boolean grouped = terminal && !arguments.has(NUL);
    return grouped
        ? printAll(lines, new TerminalPrinter(out, highlighter, context, allowsErrors(query)))
        : printAll(
            lines,
            new LongSequenceHint(
                new LinePrinter(out, highlighter, prefixes, context, null), process));
  }

  private static boolean allowsErrors(Query query) {
    for (int index = 0; index < query.patterns().size(); index++) {
      if (query.maxErrors(index) > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean printDocuments(Results results, RowPrefixWriter prefixes) {
    boolean namesOnly = arguments.has(FILES);
    boolean lines = arguments.has(COUNT);
    boolean found = false;
    for (Iterator<DocumentCount> counts = results.counts().iterator(); counts.hasNext(); ) {
      DocumentCount count = counts.next();
      found = true;
      if (namesOnly) {
        prefixes.document(count.document(), '\n');
        out.endRow();
      } else {
        prefixes.document(count.document(), ':');
        out.number(lines ? count.lines() : count.hits());
        out.endLine();
      }
    }
    return found;
  }

  /** Prints a row for each pattern, or for the first pattern of each id. */
  private boolean printTally(Query query, int[] patterns, long[] counts, HitColumns fields)
      throws IOException {
    TallyRows rows = new TallyRows(query);
    JsonPrinter json = arguments.has(JSON) ? new JsonPrinter(out, fields, terminal) : null;
    String header = rows.csvHeader() + CsvHitWriter.END_OF_ROW;
    CsvPrinter csv =
        arguments.has(CSV) ? new CsvPrinter(out, new CsvHitWriter(fields), header, terminal) : null;
    boolean found = false;
    for (int pattern : patterns) {
      found |= counts[pattern] > 0;
      if (json != null) {
        json.printCount(rows, pattern, counts[pattern]);
      } else if (csv != null) {
        csv.printRow(rows.csvRow(pattern, counts[pattern]) + CsvHitWriter.END_OF_ROW);
      } else {
        out.number(counts[pattern]);
        out.write('\t');
        out.text(LocationLabels.forTabs(query.patterns().get(pattern)));
        out.line(query.hasIds() ? "\t" + LocationLabels.forTabs(query.patternId(pattern)) : "");
      }
    }
    return found;
  }

  private static <T> boolean printAll(Stream<T> results, ResultPrinter<T> printer)
      throws IOException {
    boolean found = false;
    for (Iterator<T> each = results.iterator(); each.hasNext(); ) {
      printer.print(each.next());
      found = true;
    }
    printer.finish();
    return found;
  }
}
