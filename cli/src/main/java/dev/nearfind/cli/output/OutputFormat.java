package dev.nearfind.cli.output;

import static dev.nearfind.cli.output.OutputFlags.AFTER;
import static dev.nearfind.cli.output.OutputFlags.ALIGNMENT;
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
import dev.nearfind.args.Option;
import dev.nearfind.args.ParsedArguments;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.console.StandardOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
          BED,
          VIMGREP,
          AFTER,
          BEFORE,
          CONTEXT,
          NUL,
          COLOR);

  private final ParsedArguments arguments;
  private final ProcessContext console;
  private final StandardOutput out;
  private final Painter painter;
  private final boolean terminal;
  private final int before;
  private final int after;

  /** Refuses options that contradict each other. */
  public OutputFormat(ParsedArguments arguments, ProcessContext console) {
    OutputFlags.refuseContradictions(arguments);
    this.arguments = arguments;
    this.console = console;
    out = console.out();
    terminal = console.isTerminal(ProcessContext.Channel.OUT);
    painter = new Painter(out, OutputFlags.wantsColour(arguments, console), terminal);
    before = OutputFlags.context(arguments, BEFORE);
    after = OutputFlags.context(arguments, AFTER);
  }

  /** Returns whether nothing is printed, so that the first match settles the answer. */
  public boolean isQuiet() {
    return arguments.has(QUIET);
  }

  /** Returns options that spare the work which this form does not show. */
  public SearchOptions narrow(SearchOptions options) {
    boolean firstLineWillDo =
        arguments.has(FILES)
            && options.limit().isEmpty()
            && options.best().isEmpty()
            && options.maxLinesPerDocument().orElse(1) > 0;
    return firstLineWillDo ? options.withMaxLinesPerDocument(1) : options;
  }

  /**
   * Prints the results, and returns whether there was a match.
   *
   * @param bar is started if it cannot get in the way of the output
   */
  public boolean print(Query query, Results results, Alias alias, ProgressBar bar)
      throws IOException {
    if (isQuiet()) {
      return results.hits().iterator().hasNext();
    }
    // What reads a pipe may be drawing on the same terminal.
    if (console.isTerminal(ProcessContext.Channel.ERR)
        && (terminal ? arguments.has(TALLY) : Files.isRegularFile(Path.of("/dev/stdout")))) {
      bar.start();
    }
    if (arguments.has(TALLY)) {
      long[] counts = results.tally();
      bar.close();
      return printTally(query.patterns(), counts);
    }
    boolean alignment = arguments.has(ALIGNMENT);
    if (arguments.has(JSON)) {
      return printAll(results.hits(), new JsonPrinter(out, alias, alignment, terminal));
    }
    if (arguments.has(CSV)) {
      CsvHitWriter table = new CsvHitWriter(query.matchesBothStrands(), alignment);
      return printAll(results.hits(), new CsvPrinter(out, alias, table, table.header(), terminal));
    }
    if (arguments.has(BED)) {
      return printAll(results.hits(), new BedPrinter(out, alias));
    }
    Rows rows = new Rows(out, painter, alias, arguments.has(NUL));
    if (arguments.has(FILES) || arguments.has(COUNT) || arguments.has(COUNT_MATCHES)) {
      return printDocuments(results, rows);
    }
    return printLines(query, results, alias, rows);
  }

  private boolean printLines(Query query, Results results, Alias alias, Rows rows)
      throws IOException {
    boolean context = arguments.anyOf(List.of(AFTER, BEFORE, CONTEXT)).isPresent();
    if (arguments.has(ONLY_MATCHING)) {
      MatchPrinter matches = new MatchPrinter(out, painter, rows, arguments.has(VIMGREP));
      return context
          ? printAll(
              results.lines(before, after),
              new LinePrinter(out, painter, rows, context, matches.ofLines()))
          : printAll(results.hits(), matches);
    }
    Stream<Line> lines = results.lines(before, after);
    if (arguments.has(VIMGREP)) {
      try (VimgrepPrinter matches = new VimgrepPrinter(out, painter, rows)) {
        return printAll(lines, new LinePrinter(out, painter, rows, context, matches));
      }
    }
    boolean grouped = terminal && !arguments.has(NUL);
    return grouped
        ? printAll(lines, new TerminalPrinter(out, painter, alias, context, allowsErrors(query)))
        : printAll(lines, new LinePrinter(out, painter, rows, context, null));
  }

  private static boolean allowsErrors(Query query) {
    for (int index = 0; index < query.patterns().size(); index++) {
      if (query.maxErrors(index) > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean printDocuments(Results results, Rows rows) {
    boolean namesOnly = arguments.has(FILES);
    boolean lines = arguments.has(COUNT);
    boolean found = false;
    for (Iterator<DocumentCount> counts = results.counts().iterator(); counts.hasNext(); ) {
      DocumentCount count = counts.next();
      found = true;
      if (namesOnly) {
        rows.document(count.document(), '\n');
        out.endRow();
      } else {
        rows.document(count.document(), ':');
        out.number(lines ? count.lines() : count.hits());
        out.endLine();
      }
    }
    return found;
  }

  private boolean printTally(List<String> patterns, long[] counts) throws IOException {
    JsonPrinter json =
        arguments.has(JSON) ? new JsonPrinter(out, Alias.NONE, false, terminal) : null;
    CsvPrinter csv =
        arguments.has(CSV)
            ? new CsvPrinter(
                out, Alias.NONE, new CsvHitWriter(false, false), "pattern,count\r\n", terminal)
            : null;
    boolean found = false;
    for (int index = 0; index < counts.length; index++) {
      found |= counts[index] > 0;
      if (json != null) {
        json.printCount(patterns.get(index), counts[index]);
      } else if (csv != null) {
        csv.printCount(patterns.get(index), counts[index]);
      } else {
        out.number(counts[index]);
        out.write('\t');
        out.line(LocationLabels.forTabs(patterns.get(index)));
      }
    }
    return found;
  }

  private static <T> boolean printAll(Stream<T> results, Printer<T> printer) throws IOException {
    boolean found = false;
    for (Iterator<T> each = results.iterator(); each.hasNext(); ) {
      printer.print(each.next());
      found = true;
    }
    printer.finish();
    return found;
  }
}
