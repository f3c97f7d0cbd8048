package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Arguments;
import dev.nearfind.cli.command.Command;
import dev.nearfind.cli.command.ExitStatus;
import dev.nearfind.cli.command.IndexPlace;
import dev.nearfind.cli.command.Refusal;
import dev.nearfind.cli.command.Syntax;
import dev.nearfind.cli.command.TypedPaths;
import dev.nearfind.cli.console.Amounts;
import dev.nearfind.cli.console.Console;
import dev.nearfind.cli.console.Harmless;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** {@code nearfind remove}. */
public final class RemoveCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
            "remove",
            """
            Usage: nearfind remove [options] PATH...

            Drops the documents at and below each PATH from the index. The files stay.
            """,
            """
            nearfind remove letters
            nearfind remove --index /srv/index old.log
            """)
        .section("Options", List.of(IndexPlace.OPTION, Syntax.HELP));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    List<Path> paths = TypedPaths.paths(arguments.operands());
    if (paths.isEmpty()) {
      throw new Refusal("remove needs a PATH; see 'nearfind remove --help'");
    }
    Path place = IndexPlace.existing(arguments, console);
    List<Path> staying = new ArrayList<>(IndexPlace.rootsAt(place));
    staying.removeIf(root -> TypedPaths.isWithin(root, paths));

    int status = ExitStatus.SUCCESS;
    long files = 0;
    List<Path> removed = new ArrayList<>();
    try (Indexer indexer = Indexer.open(place)) {
      for (Path path : paths) {
        OptionalLong dropped = indexer.remove(path);
        if (dropped.isPresent()) {
          files += dropped.getAsLong();
          removed.add(path);
        } else if (!TypedPaths.isWithin(path, removed)) {
          console.say("the index holds nothing at " + path);
          status = ExitStatus.ERROR;
        }
      }
      indexer.commit();
    } catch (IOException e) {
      throw Updating.cannotWrite(place, e);
    }
    for (Path path : removed) {
      warnIfItWillReturn(path, staying, console);
    }
    if (!removed.isEmpty()) {
      String index = Harmless.of(TypedPaths.shown(place));
      console.out().line(index + ": " + Amounts.of(files, "file") + " removed");
    }
    return status;
  }

  private static void warnIfItWillReturn(Path path, List<Path> roots, Console console) {
    for (Path root : roots.reversed()) {
      if (TypedPaths.absolute(path).startsWith(root) && Files.exists(path)) {
        console.say(
            path
                + " lies within the indexed folder "
                + TypedPaths.shown(root)
                + " and will return at the next update, unless -g or an ignore file leaves it out");
        return;
      }
    }
  }
}
