package dev.nearfind.cli.search;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.command.Arguments;
import dev.nearfind.cli.command.Command;
import dev.nearfind.cli.command.DocumentGlobs;
import dev.nearfind.cli.command.FileFlags;
import dev.nearfind.cli.command.IndexPlace;
import dev.nearfind.cli.command.Option;
import dev.nearfind.cli.command.Refusal;
import dev.nearfind.cli.command.Syntax;
import dev.nearfind.cli.command.TypedPaths;
import dev.nearfind.cli.console.Console;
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
public final class SearchCommand implements Command {
  private static final Option CORPUS =
      Option.valued(
          "--corpus",
          "PATH",
          "first bring the index up to date with PATH,\nthen search PATH; repeats");

  @Override
  public Syntax syntax() {
    Syntax syntax =
        new Syntax(
            "search",
            """
            Usage: nearfind search [options] PATTERN [PATH...]
                   nearfind search [options] {-e PATTERN | -f FILE}... [PATH...]

            Finds every match in the index. PATHs narrow the search. A pattern is a literal.
            """,
            """
            nearfind search -k 2 'Ottoline Quillfeather'
            nearfind search --corpus letters -i -k 1 --best 10 marmalade
            nearfind search -k 20% -f names.txt --tally
            nearfind search -l --all -e invoice -e overdue --not paid letters/1911
            """);
    List<Option> own = new ArrayList<>(List.of(IndexPlace.OPTION, CORPUS));
    own.addAll(FileFlags.READING);
    return Request.describe(syntax, "The index, and how --corpus reads files", own);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Request request = new Request(arguments, console);
    List<Path> corpus = TypedPaths.paths(arguments.values(CORPUS));
    List<Path> paths = pathsToSearch(arguments, corpus);
    FileOptions files = corpusOptions(arguments);
    List<String> globs = arguments.values(FileFlags.GLOB);
    DocumentGlobs filter = globs.isEmpty() ? null : new DocumentGlobs(globs, paths);
    Query query = request.readQuery();

    Path place;
    if (corpus.isEmpty()) {
      place = IndexPlace.existing(arguments, console);
    } else {
      place = IndexPlace.of(arguments, console);
      new CorpusUpdate(place, corpus, files, request.notices(), console).run();
    }
    ChangedFiles changed = new ChangedFiles(console);
    SearchOptions options = request.options().withPaths(paths).withChangeListener(changed);
    options =
        filter == null
            ? options
            : options.withDocumentFilter(filter.below(() -> IndexPlace.rootsAt(place)));
    try (Directory directory = Files.isDirectory(place) ? new OneSearchDirectory(place) : null;
        Searcher searcher = directory == null ? Searcher.open(place) : Searcher.open(directory);
        Results results = searcher.search(query, options)) {
      int status = request.deliver(query, results, Alias.NONE, /* indexed= */ true);
      changed.sumUp();
      return status;
    }
  }

  private static List<Path> pathsToSearch(Arguments arguments, List<Path> corpus) {
    List<String> operands = Patterns.pathOperands(arguments);
    if (operands.contains("-")) {
      throw new Refusal("search reads only the index; 'nearfind scan' searches standard input");
    }
    List<Path> paths = TypedPaths.paths(operands);
    for (Path path : paths) {
      if (!corpus.isEmpty() && !TypedPaths.isWithin(path, corpus)) {
        throw new Refusal("the PATH " + path + " lies outside --corpus " + corpus.get(0));
      }
    }
    return paths.isEmpty() ? corpus : paths;
  }

  /** Returns null for the options that the index remembers. */
  private static @Nullable FileOptions corpusOptions(Arguments arguments) {
    for (Option option : FileFlags.READING) {
      if (!arguments.has(option)) {
        continue;
      }
      if (arguments.has(CORPUS)) {
        return FileFlags.withoutGlobs(arguments);
      }
      if (option != FileFlags.ENCODING || !arguments.has(Patterns.FILE)) {
        throw new Refusal(
            option.name() + " says how files are read: give it to 'index', or use --corpus");
      }
    }
    return null;
  }
}
