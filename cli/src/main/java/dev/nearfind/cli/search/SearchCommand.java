package dev.nearfind.cli.search;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.cli.host.OpenIndex;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.cli.index.CorpusUpdate;
import dev.nearfind.files.FileOptions;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.frontend.query.PatternFlags;
import dev.nearfind.glob.DocumentGlobs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code nearfind search}. */
public final class SearchCommand implements Subcommand {
  private static final Option CORPUS =
      Option.valued(
          "--corpus",
          "PATH",
          "first bring the index up to date with PATH,\nthen search PATH; repeats");

  private final SearchHost host;

  public SearchCommand(SearchHost host) {
    this.host = host;
  }

  @Override
  public CommandSyntax syntax() {
    CommandSyntax syntax =
        new CommandSyntax("nearfind", "search", "search the index")
            .usage("[options] PATTERN [PATH...]")
            .usage("[options] {-e PATTERN|-f FILE|--list FILE}... [PATH...]")
            .description(
                """
            Finds every match in the index. PATHs narrow the search. A pattern is a literal,
            or with -E a regular expression.
            """)
            .examples(
                """
            nearfind search -k 2 'Ottoline Quillfeather'
            nearfind search --corpus letters -i -k 1 --best 10 marmalade
            nearfind search -k 20% -f names.txt --tally
            nearfind search -l --all -e invoice -e overdue --not paid letters/1911
            """);
    List<Option> own = new ArrayList<>(List.of(IndexLocator.OPTION, CORPUS));
    own.addAll(FileFlags.READING);
    return SearchInvocation.describe(syntax, "The index, and how --corpus reads files", own);
  }

  /** The command may start again in another JVM, so {@link SearchInvocation} warns after that. */
  @Override
  public void warnOf(ParsedArguments arguments, ProcessContext process) {}

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    SearchInvocation invocation = new SearchInvocation(arguments, process, host);
    List<Path> corpus = PathArguments.paths(arguments.values(CORPUS));
    List<Path> paths = pathsToSearch(arguments, corpus, process);
    FileOptions files = corpusOptions(arguments);
    List<String> globs = arguments.values(FileFlags.GLOB);
    DocumentGlobs filter = globs.isEmpty() ? null : DocumentGlobs.of(globs);
    invocation.admit(corpus, IndexLocator.of(arguments, process));
    Query query = invocation.readQuery();

    Path index;
    if (corpus.isEmpty()) {
      index = IndexLocator.existing(arguments, process);
    } else {
      index = IndexLocator.of(arguments, process);
      new CorpusUpdate(index, corpus, files, invocation.notices(), process).run(host);
    }
    StaleFileWarnings changed = new StaleFileWarnings(process);
    SearchOptions options = invocation.options().withPaths(paths).withChangeListener(changed);
    options =
        filter == null
            ? options
            : options.withDocumentFilter(
                filter.startingAt(
                    paths,
                    () -> IndexLocator.rootsAt(index, process.environment()),
                    process.environment()));
    if (query.matchesLoosely() && invocation.reportsUnread()) {
      IndexUpgrades.slowSearchWarning(query, IndexUpgrades.versionOf(index, process.environment()))
          .ifPresent(process::printMessage);
    }
    try (OpenIndex open = host.open(index, process.environment());
        Results results = open.searcher().search(query, options)) {
      int status = invocation.printResults(query, results, /* indexed= */ true);
      changed.print();
      if (invocation.reportsUnread()) {
        RereadCommand reread =
            files == null
                ? RereadCommand.indexing(index, arguments, process)
                : RereadCommand.repeating("search", arguments, files);
        UnreadReport unread = new UnreadReport(process, paths, reread);
        for (UnreadDocument document : open.searcher().unread(options)) {
          if (arguments.has(SearchInvocation.EXPLAIN)) {
            process.printMessage(document.toString());
          }
          unread.add(document, /* printed= */ arguments.has(SearchInvocation.EXPLAIN));
        }
        unread.print();
      }
      return status;
    }
  }

  private static List<Path> pathsToSearch(
      ParsedArguments arguments, List<Path> corpus, ProcessContext process) {
    List<String> operands = PatternFlags.pathOperands(arguments);
    if (operands.contains("-")) {
      throw new CommandException(
          "search reads only the index; 'nearfind scan' searches standard input");
    }
    List<Path> paths = PathArguments.paths(operands);
    for (Path path : paths) {
      if (!corpus.isEmpty() && !process.folder().isWithin(path, corpus)) {
        throw new CommandException("the PATH " + path + " lies outside --corpus " + corpus.get(0));
      }
    }
    return paths.isEmpty() ? corpus : paths;
  }

  /** Returns null for the options that the index remembers. */
  private static @Nullable FileOptions corpusOptions(ParsedArguments arguments) {
    for (Option option : FileFlags.READING) {
      if (!arguments.has(option)) {
        continue;
      }
      if (arguments.has(CORPUS)) {
        return FileFlags.withoutGlobs(arguments);
      }
      if (option != FileFlags.ENCODING || !arguments.has(PatternFlags.FILE)) {
        throw new CommandException(
            option.name() + " says how files are read: give it to 'index', or use --corpus");
      }
    }
    return null;
  }
}
