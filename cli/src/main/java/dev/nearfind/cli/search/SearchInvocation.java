package dev.nearfind.cli.search;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.console.OutputException;
import dev.nearfind.cli.console.OutputFlusher;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.files.NoticePrinter.Detail;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.cli.host.Workload;
import dev.nearfind.cli.output.OutputFormat;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.QueryFlags;
import dev.nearfind.frontend.query.BaselineFlags;
import dev.nearfind.frontend.query.PatternFlags;
import dev.nearfind.frontend.query.QueryReader;
import dev.nearfind.option.MaxErrors;
import dev.nearfind.option.QueryOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code search} or {@code scan}: reads their shared options, and prints the results.
 */
final class SearchInvocation {
  private static final Option MAX_LINES =
      Option.valued("-m --max-lines --max-count", "N", "at most N matching lines of each document");
  private static final Option LIMIT = Option.valued("--limit", "N", "stop after N matches in all");
  private static final Option BEST =
      Option.valued("--best", "N", "the N matches with the fewest errors, best first");
  private static final Option THREADS =
      Option.valued("-j --threads", "N", "search on N threads (default: all cores)");
  static final Option EXPLAIN =
      Option.flag(
          "--explain",
          "describe the plan and the work, and list what was\nnot searched, on standard error");
  private static final Option NO_MESSAGES =
      Option.flag("--no-messages", "do not say what was not searched");
  private static final Option GREP_NO_OPS =
      Option.flag(
          "-n -H -r --line-number --with-filename --recursive",
          "accepted out of habit; they change nothing");
  private static final Option FIXED_STRINGS =
      Option.flag("-F --fixed-strings", "patterns are literals, as they are without -E");

  private final ParsedArguments arguments;
  private final ProcessContext process;
  private final SearchHost host;
  private final OutputFormat format;
  private SearchOptions options;
  private final NoticePrinter notices;

  /** Whether the search ended at a closed pipe, or at the match that answers -q. */
  private boolean endsQuietly;

  /** Checks the options that it can, before any long work is done. */
  SearchInvocation(ParsedArguments arguments, ProcessContext process, SearchHost host) {
    this.host = host;
    this.arguments = arguments;
    this.process = process;
    arguments.refuseTogether(QueryFlags.of(QueryOption.REGEX), List.of(FIXED_STRINGS));
    format = new OutputFormat(arguments, process);
    options = format.narrow(limits(arguments, format.isQuiet()));
    notices =
        new NoticePrinter(
            process,
            arguments.has(EXPLAIN)
                ? Detail.ALL
                : arguments.has(NO_MESSAGES) ? Detail.WITHOUT_UNREAD : Detail.PROBLEMS);
  }

  /** Adds the shared options to a command's syntax, around a section of its own. */
  static CommandSyntax describe(CommandSyntax syntax, String title, List<Option> own) {
    List<Option> matching = new ArrayList<>(PatternFlags.ALL);
    matching.addAll(QueryFlags.in(QueryOption.Section.MATCHING));
    List<Option> choosing = new ArrayList<>(List.of(FileFlags.GLOB));
    choosing.addAll(QueryFlags.in(QueryOption.Section.CHOOSING));
    choosing.addAll(List.of(BaselineFlags.BASELINE, MAX_LINES, LIMIT, BEST));
    List<Option> other = new ArrayList<>(QueryFlags.in(QueryOption.Section.ENGINE));
    other.addAll(
        List.of(THREADS, EXPLAIN, NO_MESSAGES, FIXED_STRINGS, GREP_NO_OPS, CommandSyntax.HELP));
    return syntax
        .section("Matching", matching)
        .section("Choosing", choosing)
        .section("Output", OutputFormat.OPTIONS)
        .section(title, own)
        .section("Other options", other);
  }

  private static SearchOptions limits(ParsedArguments arguments, boolean quiet) {
    SearchOptions options = SearchOptions.defaults();
    int threads = (int) arguments.number(THREADS, 0, 1024, 0);
    long lines = arguments.number(MAX_LINES, 0, Long.MAX_VALUE, -1);
    long limit = arguments.number(LIMIT, 0, Long.MAX_VALUE, -1);
    int best = (int) arguments.number(BEST, 0, Integer.MAX_VALUE, -1);
    options = threads > 0 ? options.withThreads(threads) : options;
    options = lines >= 0 ? options.withMaxLinesPerDocument(lines) : options;
    if (quiet) {
      return options.withLimit(limit == 0 || best == 0 ? 0 : 1);
    }
    options = limit >= 0 ? options.withLimit(limit) : options;
    return best >= 0 ? options.withBest(best) : options;
  }

  /** Shows the work to the host, which may pass it to another JVM. Nothing may be read before. */
  void admit(List<Path> paths, @Nullable Path index) {
    String errors = arguments.value(QueryFlags.of(QueryOption.MAX_ERRORS)).orElse("0");
    host.admit(
        new Workload(
            process,
            arguments.values(PatternFlags.PATTERN),
            PathArguments.paths(PatternFlags.files(arguments)),
            PathArguments.paths(arguments.values(BaselineFlags.BASELINE)),
            MaxErrors.parse(errors).amount() > 0,
            arguments.has(QueryFlags.of(QueryOption.NAMES)),
            paths,
            index));
    for (String warning : arguments.warnings()) {
      process.printMessage(warning);
    }
  }

  /** Reads the patterns and the baseline, and returns the query that the options ask for. */
  Query readQuery() throws IOException {
    PatternFiles files = new PatternFiles(FileFlags.encoding(arguments), process, notices);
    files.refuseTooMany(arguments.values(PatternFlags.FILE));
    Query query = QueryReader.read(arguments, files, process::printMessage);
    options = BaselineFlags.read(arguments, files, options);
    return query;
  }

  /** Returns the options, which have their baseline once the query has been read. */
  SearchOptions options() {
    return options;
  }

  NoticePrinter notices() {
    return notices;
  }

  boolean isQuiet() {
    return format.isQuiet();
  }

  /** Returns whether, now that the results are printed, the user is to be told what went unread. */
  boolean reportsUnread() {
    return !endsQuietly && !arguments.has(NO_MESSAGES);
  }

  /** Prints the results, and returns the exit status. */
  int printResults(Query query, Results results, boolean indexed) throws IOException {
    host.searchStarted(results);
    boolean found;
    OutputFlusher flusher = OutputFlusher.start(process.out(), results);
    try (ProgressBar bar = new ProgressBar(process, new SearchProgress(results, indexed))) {
      found = format.print(query, options, results, bar);
      process.out().flush();
    } catch (OutputException e) {
      if (e.isClosedPipe()) {
        endsQuietly = true;
        return notices.exitStatus(ExitStatus.SUCCESS);
      }
      throw e;
    } finally {
      flusher.stop();
    }
    if (arguments.has(EXPLAIN)) {
      new SearchProgress(results, indexed).explain(process);
    }
    if (found && format.isQuiet()) {
      endsQuietly = true;
      return ExitStatus.SUCCESS;
    }
    if (arguments.has(BaselineFlags.BASELINE) && !format.isQuiet()) {
      process.printMessage(BaselineFlags.describeDropped(results.droppedByBaseline(), options));
    }
    if (!found
        && process.isTerminal(ProcessContext.Channel.OUT)
        && !format.isQuiet()
        && !arguments.has(FIXED_STRINGS)
        && !arguments.has(NO_MESSAGES)) {
      RegexHint.of(query).ifPresent(process::printMessage);
    }
    return notices.exitStatus(found ? ExitStatus.SUCCESS : ExitStatus.NO_MATCH);
  }
}
