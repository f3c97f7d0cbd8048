package dev.nearfind.cli.files;

import dev.nearfind.Environment;
import dev.nearfind.IndexException;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.InterruptedUpdate;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the folder of the index. */
public final class IndexLocator {
  /** The option that names it. */
  public static final Option OPTION =
      Option.valued(
          "--index",
          "DIR",
          "the index; else $NEARFIND_INDEX, else .nearfind\nhere or in the nearest parent that has one");

  private static final String FOLDER = ".nearfind";

  private IndexLocator() {}

  /** Returns where the index is, or where a new one would go. */
  public static Path of(ParsedArguments arguments, ProcessContext process) {
    Optional<String> named = named(arguments, process);
    if (named.isPresent()) {
      if (named.get().isEmpty()) {
        throw new CommandException("--index needs a value: DIR");
      }
      return Path.of(named.get());
    }
    for (Path folder = process.environment().workingFolder();
        folder != null;
        folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve(FOLDER))) {
        return folder.resolve(FOLDER);
      }
    }
    return Path.of(FOLDER);
  }

  /** Returns where the index is, and says how to make one if there is nothing at that place. */
  public static Path existing(ParsedArguments arguments, ProcessContext process) {
    Path index = of(arguments, process);
    if (!Files.notExists(process.folder().resolve(index))) {
      return index;
    }
    String option = arguments.has(OPTION) ? "--index " + index + " " : "";
    String where =
        named(arguments, process).isEmpty()
            ? "in this folder or above it"
            : "at " + index + (option.isEmpty() ? " ($NEARFIND_INDEX)" : "");
    throw new CommandException(
        "there is no index " + where + "; build one with 'nearfind index " + option + "PATH'");
  }

  /** Returns the files and folders that an index holds. */
  public static List<Path> rootsAt(Path index, Environment environment) throws IOException {
    try (IndexStatus status = IndexStatus.open(index, environment)) {
      return List.copyOf(status.roots().keySet());
    }
  }

  /** As {@link #rootsAt}, but an index whose first build was interrupted has the paths of that. */
  public static List<Path> rootsToUpdateAt(Path index, Environment environment) throws IOException {
    try {
      return rootsAt(index, environment);
    } catch (IndexException e) {
      Set<Path> begun =
          e.reason() == IndexException.Reason.MISSING
              ? InterruptedUpdate.pathsOf(index, environment).keySet()
              : Set.of();
      if (begun.isEmpty()) {
        throw e;
      }
      return List.copyOf(begun);
    }
  }

  private static Optional<String> named(ParsedArguments arguments, ProcessContext process) {
    return arguments.has(OPTION) ? arguments.value(OPTION) : process.variable("NEARFIND_INDEX");
  }
}
