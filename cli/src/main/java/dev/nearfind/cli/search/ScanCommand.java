package dev.nearfind.cli.search;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.cli.host.Workload;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.query.BaselineFlags;
import dev.nearfind.frontend.query.PatternFlags;
import dev.nearfind.index.FileScanner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** {@code nearfind scan}. */
public final class ScanCommand implements Subcommand {
  private final SearchHost host;

  public ScanCommand(SearchHost host) {
    this.host = host;
  }

  @Override
  public CommandSyntax syntax() {
    CommandSyntax syntax =
        new CommandSyntax("nearfind", "scan", "search files, or standard input, with no index")
            .usage("[options] PATTERN [PATH...]")
            .usage("[options] {-e PATTERN|-f FILE|--list FILE}... [PATH...]")
            .description(
                """
            Searches files and folders with no index, and finds what 'search' would. With
            no PATH, or for -, it reads standard input. A pattern is a literal,
            or with -E a regular expression.
            """)
            .examples(
                """
            nearfind scan -k 2 'Ottoline Quillfeather' letters
            nearfind scan -w -g '*.c' -C 2 receive_buffer src
            nearfind scan --both-strands --distance hamming -k 2 --bed GATTACAGATTC dna.fa
            tail -f app.log | nearfind scan -i -k 1 timeout
            """);
    return SearchInvocation.describe(syntax, "Files", FileFlags.READING);
  }

  /** The command may start again in another JVM, so {@link SearchInvocation} warns after that. */
  @Override
  public void warnOf(ParsedArguments arguments, ProcessContext process) {}

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    SearchInvocation invocation = new SearchInvocation(arguments, process, host);
    FileOptions files = FileFlags.of(arguments);
    List<String> operands = PatternFlags.pathOperands(arguments);
    List<Path> paths = PathArguments.paths(operands);
    invocation.admit(paths.isEmpty() ? List.of(Workload.STANDARD_INPUT) : List.copyOf(paths), null);
    boolean readsInput = paths.removeAll(List.of(Workload.STANDARD_INPUT)) || paths.isEmpty();
    for (Option option : List.of(PatternFlags.FILE, PatternFlags.LIST)) {
      if (readsInput && arguments.values(option).contains("-")) {
        throw new CommandException(
            option.name() + " - takes the patterns from standard input, so name a PATH to scan");
      }
    }
    if (readsInput && arguments.values(BaselineFlags.BASELINE).contains("-")) {
      throw new CommandException("--baseline - reads standard input, so name a PATH to scan");
    }
    Query query = invocation.readQuery();
    if (operands.isEmpty() && process.isTerminal(ProcessContext.Channel.IN)) {
      process.printMessage("reading standard input, since no PATH was given; Ctrl-D ends it");
    }

    UnreadReport unread =
        new UnreadReport(process, paths, RereadCommand.repeating("scan", arguments, files));
    NoticePrinter printer = invocation.notices();
    Consumer<Notice> notices =
        notice -> {
          printer.accept(notice);
          UnreadDocument document = notice.unread().orElse(null);
          if (document != null) {
            unread.add(document, printer.prints(notice));
          }
        };
    FileScanner scanner = FileScanner.of(files, notices, process.environment());
    int status;
    try (Results results =
        readsInput
            ? scanner.scan(
                query, paths, PatternFiles.STANDARD_INPUT, process.in(), invocation.options())
            : scanner.scan(query, paths, invocation.options())) {
      status = invocation.printResults(query, results, /* indexed= */ false);
    }
    long skipped = printer.silentlySkipped();
    if (skipped > 0
        && invocation.reportsUnread()
        && !invocation.isQuiet()
        && process.isTerminal(ProcessContext.Channel.ERR)) {
      process.printMessage(
          "skipped " + HumanUnits.of(skipped, "path") + "; --explain says which and why");
    }
    if (invocation.reportsUnread()) {
      unread.print();
    }
    return status;
  }
}
