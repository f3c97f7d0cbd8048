package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Arguments;
import dev.nearfind.cli.command.Command;
import dev.nearfind.cli.command.ExitStatus;
import dev.nearfind.cli.command.FileFlags;
import dev.nearfind.cli.command.IndexPlace;
import dev.nearfind.cli.command.Notices;
import dev.nearfind.cli.command.Option;
import dev.nearfind.cli.command.Refusal;
import dev.nearfind.cli.command.Syntax;
import dev.nearfind.cli.command.TypedPaths;
import dev.nearfind.cli.console.Amounts;
import dev.nearfind.cli.console.Console;
import dev.nearfind.cli.console.Harmless;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Summary;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code nearfind index}. */
public final class IndexCommand implements Command {
  private static final Option THREADS =
      Option.valued("-j --threads", "N", "read on N threads (default: all cores)");

  @Override
  public Syntax syntax() {
    return new Syntax(
            "index",
            """
            Usage: nearfind index [options] [PATH...]

            Builds the index, or reads what has changed since the last time. With no PATH,
            it updates all that the index holds. Each PATH remembers its file options;
            giving any replaces them all, and with no PATH does so for every one.
            """,
            """
            nearfind index letters notes.txt
            nearfind index -g '*.{c,h}' --hidden src
            nearfind index --text-field name --id-field id people.csv
            nearfind index
            """)
        .section("Files", FileFlags.ALL)
        .section("Other options", List.of(IndexPlace.OPTION, THREADS, Syntax.HELP));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.operands().contains("-")) {
      throw new Refusal("standard input cannot be indexed; 'nearfind scan' searches it");
    }
    FileOptions options =
        arguments.anyOf(FileFlags.ALL).isPresent() ? FileFlags.of(arguments) : null;
    int threads = (int) arguments.number(THREADS, 0, 1024, 0);
    List<Path> paths = TypedPaths.paths(arguments.operands());
    Path place;
    if (paths.isEmpty()) {
      place = IndexPlace.existing(arguments, console);
      List<Path> roots = IndexPlace.rootsAt(place); // Refuses a folder that holds no index.
      paths = options == null ? paths : roots;
    } else {
      place = IndexPlace.of(arguments, console);
      if (Files.notExists(place)) {
        Updating.refuseIfAllMissing(paths);
      }
    }
    Notices notices = new Notices(console, /* listsSkipped= */ false);
    try (Indexer indexer = Indexer.open(place)) {
      if (threads > 0) {
        indexer.setThreads(threads);
      }
      Summary summary = Updating.run(indexer, paths, options, notices, console);
      console.out().line(Harmless.of(TypedPaths.shown(place)) + ": " + totals(summary));
    } catch (IOException e) {
      throw Updating.cannotWrite(place, e);
    }
    return notices.exitStatus(ExitStatus.SUCCESS);
  }

  private static String totals(Summary summary) {
    return String.join(
            ", ",
            Amounts.of(summary.added(), "file") + " added",
            Amounts.of(summary.changed()) + " changed",
            Amounts.of(summary.removed()) + " removed",
            Amounts.of(summary.unchanged()) + " unchanged",
            Amounts.of(summary.skipped()) + " skipped")
        + (summary.errors() == 0 ? "" : ", " + Amounts.of(summary.errors(), "error"))
        + ("; " + Amounts.ofBytes(summary.textBytes()) + " of text read");
  }
}
