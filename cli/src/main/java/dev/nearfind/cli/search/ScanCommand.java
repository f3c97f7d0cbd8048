package dev.nearfind.cli.search;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.args.CommandSyntax;
import dev.nearfind.args.ParsedArguments;
import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.cli.output.Alias;
import dev.nearfind.files.FileOptions;
import dev.nearfind.index.FileScanner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code nearfind scan}. */
public final class ScanCommand implements Subcommand {
  @Override
  public CommandSyntax syntax() {
    CommandSyntax syntax =
        new CommandSyntax("nearfind", "scan", "search files, or standard input, with no index")
            .usage("[options] PATTERN [PATH...]")
            .usage("[options] {-e PATTERN | -f FILE}... [PATH...]")
            .description(
                """
            Searches files and folders with no index, and finds what 'search' would. With
            no PATH, or for -, it reads standard input. A pattern is a literal.
            """)
            .examples(
                """
            nearfind scan -k 2 'Ottoline Quillfeather' letters
            nearfind scan -w -g '*.c' -C 2 receive_buffer src
            nearfind scan --both-strands --distance hamming -k 2 --bed GATTACAGATTC dna.fa
            tail -f app.log | nearfind scan -i -k 1 timeout
            """);
    return Request.describe(syntax, "Files", FileFlags.READING);
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext console) throws IOException {
    Request request = new Request(arguments, console);
    FileOptions files = FileFlags.of(arguments);
    List<String> operands = Patterns.pathOperands(arguments);
    List<Path> paths = PathArguments.paths(operands);
    boolean readsInput = paths.removeAll(List.of(Path.of("-"))) || paths.isEmpty();
    if (readsInput && arguments.values(Patterns.FILE).contains("-")) {
      throw new CommandException(
          "-f - takes the patterns from standard input, so name a PATH to scan");
    }
    Query query = request.readQuery();
    if (operands.isEmpty() && console.isTerminal(ProcessContext.Channel.IN)) {
      console.say("reading standard input, since no PATH was given; Ctrl-D ends it");
    }
    Alias alias = Alias.NONE;
    if (readsInput && !paths.isEmpty()) {
      // As one file among the others, it shares their limits, their ranking and their tally.
      paths.add(Path.of("/dev/stdin"));
      alias = new Alias(PathArguments.shown(paths.getLast()), PatternFiles.STANDARD_INPUT);
    }
    FileScanner scanner = FileScanner.of(files, request.notices());
    int status;
    try (Results results =
        paths.isEmpty()
            ? scanner.scan(query, PatternFiles.STANDARD_INPUT, console.in(), request.options())
            : scanner.scan(query, paths, request.options())) {
      status = request.deliver(query, results, alias, /* indexed= */ false);
    }
    long skipped = request.notices().unmentioned();
    if (skipped > 0 && !request.isQuiet() && console.isTerminal(ProcessContext.Channel.ERR)) {
      console.say("skipped " + HumanUnits.of(skipped, "path") + "; --explain says which and why");
    }
    return status;
  }
}
