package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Summary;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code nearfind index}. */
public final class IndexCommand implements Subcommand {
  private static final Option THREADS =
      Option.valued("-j --threads", "N", "read on N threads (default: all cores)");

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "index", "build or update the index")
        .usage("[options] [PATH...]")
        .description(
            """
            Builds the index, or reads what has changed since the last time. With no PATH,
            it updates all that the index holds. Each PATH remembers its file options;
            giving any replaces them all, and with no PATH does so for every one.
            """)
        .examples(
            """
            nearfind index letters notes.txt
            nearfind index -g '*.{c,h}' --hidden src
            nearfind index --text-field name --id-field id people.csv
            nearfind index
            """)
        .section("Files", FileFlags.ALL)
        .section("Other options", List.of(IndexLocator.OPTION, THREADS, CommandSyntax.HELP));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    if (arguments.operands().contains("-")) {
      throw new CommandException("standard input cannot be indexed; 'nearfind scan' searches it");
    }
    FileOptions options =
        arguments.anyOf(FileFlags.ALL).isPresent() ? FileFlags.of(arguments) : null;
    int threads = (int) arguments.number(THREADS, 0, 1024, 0);
    List<Path> paths = PathArguments.paths(arguments.operands());
    Path index;
    if (paths.isEmpty()) {
      index = IndexLocator.existing(arguments, process);
      List<Path> roots =
          IndexLocator.rootsToUpdateAt(
              index, process.environment()); // Refuses a folder that holds no index.
      paths = options == null ? paths : roots;
    } else {
      index = IndexLocator.of(arguments, process);
      if (Files.notExists(process.folder().resolve(index))) {
        UpdateReporter.refuseIfAllMissing(paths, process.folder());
      }
    }
    NoticePrinter notices = new NoticePrinter(process, NoticePrinter.Detail.PROBLEMS);
    try (Indexer indexer = Indexer.open(index, process.environment())) {
      if (threads > 0) {
        indexer.setThreads(threads);
      }
      DroppedOptions.warn(index, paths, options, process);
      boolean upgrades = IndexUpgrades.isDue(index, process.environment());
      Summary summary =
          UpdateReporter.run(indexer, paths, options, notices, process, /* observer= */ null);
      if (upgrades) {
        UpdateReporter.printUpgraded(index, process);
      }
      process
          .out()
          .line(TerminalEscaper.of(process.folder().shown(index)) + ": " + totals(summary));
    } catch (IOException e) {
      throw UpdateReporter.cannotWrite(index, e, process.folder());
    }
    return notices.exitStatus(ExitStatus.SUCCESS);
  }

  private static String totals(Summary summary) {
    return String.join(
            ", ",
            HumanUnits.of(summary.added(), "file") + " added",
            HumanUnits.of(summary.changed()) + " changed",
            HumanUnits.of(summary.removed()) + " removed",
            HumanUnits.of(summary.unchanged()) + " unchanged",
            HumanUnits.of(summary.skipped()) + " skipped")
        + (summary.errors() == 0 ? "" : ", " + HumanUnits.of(summary.errors(), "error"))
        + ("; " + HumanUnits.ofBytes(summary.textBytes()) + " of text read");
  }
}
