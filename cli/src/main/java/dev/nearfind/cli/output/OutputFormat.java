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
import dev.nearfind.frontend.output.HitField;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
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
          QUIET,
          JSON,
          CSV,
          ALIGNMENT,
          AROUND,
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
    if (around >= 0 && !isQuiet()) {
      return options.withAround(around);
    }
    boolean needsOnlyFirstLine =
        arguments.has(FILES)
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
  public boolean print(Query query, Results results, ProgressBar bar) throws IOException {
    if (isQuiet()) {
      return results.hits().iterator().hasNext();
    }
    // No bar is shown for a pipe, whose reader (a pager, say) may draw on the same terminal.
    if (process.isTerminal(ProcessContext.Channel.ERR)
        && (terminal
            ? arguments.has(TALLY)
            : process.regularFileSize(ProcessContext.Channel.OUT).isPresent())) {
      bar.start();
    }
    List<HitField> fields = HitField.of(query, around >= 0, arguments.has(ALIGNMENT));
    if (arguments.has(TALLY)) {
      long[] counts = results.tally();
      bar.close();
      return printTally(query, counts, fields);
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

  private boolean printTally(Query query, long[] counts, List<HitField> fields) throws IOException {
    JsonPrinter json = arguments.has(JSON) ? new JsonPrinter(out, fields, terminal) : null;
    String header = "pattern,count" + (query.hasIds() ? ",id" : "") + CsvHitWriter.END_OF_ROW;
    CsvPrinter csv =
        arguments.has(CSV) ? new CsvPrinter(out, new CsvHitWriter(fields), header, terminal) : null;
    boolean found = false;
    for (int index = 0; index < counts.length; index++) {
      found |= counts[index] > 0;
      String pattern = query.patterns().get(index);
      String id = query.patternId(index);
      if (json != null) {
        json.printCount(pattern, counts[index], id);
      } else if (csv != null) {
        csv.printCount(pattern, counts[index], query.hasIds() ? id : null);
      } else {
        out.number(counts[index]);
        out.write('\t');
        out.text(LocationLabels.forTabs(pattern));
        out.line(query.hasIds() ? "\t" + LocationLabels.forTabs(id) : "");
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
