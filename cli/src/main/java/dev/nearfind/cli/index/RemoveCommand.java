package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** {@code nearfind remove}. */
public final class RemoveCommand implements Subcommand {
  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "remove", "drop documents from the index")
        .usage("[options] PATH...")
        .description(
            """
            Drops the documents at and below each PATH from the index. The files stay.
            """)
        .examples(
            """
            nearfind remove letters
            nearfind remove --index /srv/index old.log
            """)
        .section("Options", List.of(IndexLocator.OPTION, CommandSyntax.HELP));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    List<Path> paths = PathArguments.paths(arguments.operands());
    if (paths.isEmpty()) {
      throw new CommandException("remove needs a PATH; see 'nearfind remove --help'");
    }
    Path index = IndexLocator.existing(arguments, process);
    List<Path> remainingRoots =
        new ArrayList<>(IndexLocator.rootsToUpdateAt(index, process.environment()));
    remainingRoots.removeIf(root -> process.folder().isWithin(root, paths));

    int status = ExitStatus.SUCCESS;
    long files = 0;
    List<Path> removed = new ArrayList<>();
    try (Indexer indexer = Indexer.open(index, process.environment())) {
      for (Path path : paths) {
        OptionalLong dropped = indexer.remove(path);
        if (dropped.isPresent()) {
          files += dropped.getAsLong();
          removed.add(path);
        } else if (!process.folder().isWithin(path, removed)) {
          process.printMessage("the index holds nothing at " + path);
          status = ExitStatus.ERROR;
        }
      }
      if (removed.isEmpty()) {
        return status;
      }
      boolean upgrades = IndexUpgrades.isDue(index, process.environment());
      indexer.commit();
      if (upgrades) {
        UpdateReporter.printUpgraded(index, process);
      }
    } catch (IOException e) {
      throw UpdateReporter.cannotWrite(index, e, process.folder());
    }
    for (Path path : removed) {
      warnIfItWillReturn(path, remainingRoots, process);
    }
    String shownIndex = TerminalEscaper.of(process.folder().shown(index));
    process.out().line(shownIndex + ": " + HumanUnits.of(files, "file") + " removed");
    return status;
  }

  private static void warnIfItWillReturn(Path path, List<Path> roots, ProcessContext process) {
    for (Path root : roots.reversed()) {
      if (process.folder().absolute(path).startsWith(root)
          && Files.exists(process.folder().resolve(path))) {
        process.printMessage(
            path
                + " lies within the indexed folder "
                + process.folder().shown(root)
                + " and will return at the next update, unless -g or an ignore file leaves it out");
        return;
      }
    }
  }
}
