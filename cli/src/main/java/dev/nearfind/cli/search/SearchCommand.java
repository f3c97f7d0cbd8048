package dev.nearfind.cli.search;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.args.CommandSyntax;
import dev.nearfind.args.Option;
import dev.nearfind.args.ParsedArguments;
import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.files.DocumentGlobs;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.cli.index.CorpusUpdate;
import dev.nearfind.cli.output.Alias;
import dev.nearfind.files.FileOptions;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/** {@code nearfind search}. */
public final class SearchCommand implements Subcommand {
  private static final Option CORPUS =
      Option.valued(
          "--corpus",
          "PATH",
          "first bring the index up to date with PATH,\nthen search PATH; repeats");

  @Override
  public CommandSyntax syntax() {
    CommandSyntax syntax =
        new CommandSyntax("nearfind", "search", "search the index")
            .usage("[options] PATTERN [PATH...]")
            .usage("[options] {-e PATTERN | -f FILE}... [PATH...]")
            .description(
                """
            Finds every match in the index. PATHs narrow the search. A pattern is a literal.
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
    return Request.describe(syntax, "The index, and how --corpus reads files", own);
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext console) throws IOException {
    Request request = new Request(arguments, console);
    List<Path> corpus = PathArguments.paths(arguments.values(CORPUS));
    List<Path> paths = pathsToSearch(arguments, corpus);
    FileOptions files = corpusOptions(arguments);
    List<String> globs = arguments.values(FileFlags.GLOB);
    DocumentGlobs filter = globs.isEmpty() ? null : new DocumentGlobs(globs, paths);
    Query query = request.readQuery();

    Path place;
    if (corpus.isEmpty()) {
      place = IndexLocator.existing(arguments, console);
    } else {
      place = IndexLocator.of(arguments, console);
      new CorpusUpdate(place, corpus, files, request.notices(), console).run();
    }
    ChangedFiles changed = new ChangedFiles(console);
    SearchOptions options = request.options().withPaths(paths).withChangeListener(changed);
    options =
        filter == null
            ? options
            : options.withDocumentFilter(filter.below(() -> IndexLocator.rootsAt(place)));
    try (Directory directory = Files.isDirectory(place) ? new OneSearchDirectory(place) : null;
        Searcher searcher = directory == null ? Searcher.open(place) : Searcher.open(directory);
        Results results = searcher.search(query, options)) {
      int status = request.deliver(query, results, Alias.NONE, /* indexed= */ true);
      changed.sumUp();
      return status;
    }
  }

  private static List<Path> pathsToSearch(ParsedArguments arguments, List<Path> corpus) {
    List<String> operands = Patterns.pathOperands(arguments);
    if (operands.contains("-")) {
      throw new CommandException(
          "search reads only the index; 'nearfind scan' searches standard input");
    }
    List<Path> paths = PathArguments.paths(operands);
    for (Path path : paths) {
      if (!corpus.isEmpty() && !PathArguments.isWithin(path, corpus)) {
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
      if (option != FileFlags.ENCODING || !arguments.has(Patterns.FILE)) {
        throw new CommandException(
            option.name() + " says how files are read: give it to 'index', or use --corpus");
      }
    }
    return null;
  }
}
