package dev.nearfind.cli.files;

import dev.nearfind.args.Option;
import dev.nearfind.args.ParsedArguments;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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
  public static Path of(ParsedArguments arguments, ProcessContext console) {
    Optional<String> named = named(arguments, console);
    if (named.isPresent()) {
      if (named.get().isEmpty()) {
        throw new CommandException("--index needs a value: DIR");
      }
      return Path.of(named.get());
    }
    for (Path folder = PathArguments.absolute(Path.of(""));
        folder != null;
        folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve(FOLDER))) {
        return folder.resolve(FOLDER);
      }
    }
    return Path.of(FOLDER);
  }

  /** Returns where the index is, and says how to make one if there is nothing at that place. */
  public static Path existing(ParsedArguments arguments, ProcessContext console) {
    Path place = of(arguments, console);
    if (!Files.notExists(place)) {
      return place;
    }
    String option = arguments.has(OPTION) ? "--index " + place + " " : "";
    String where =
        named(arguments, console).isEmpty()
            ? "in this folder or above it"
            : "at " + place + (option.isEmpty() ? " ($NEARFIND_INDEX)" : "");
    throw new CommandException(
        "there is no index " + where + "; build one with 'nearfind index " + option + "PATH'");
  }

  /** Returns the files and folders that an index holds. */
  public static List<Path> rootsAt(Path place) throws IOException {
    try (IndexStatus status = IndexStatus.open(place)) {
      return List.copyOf(status.roots().keySet());
    }
  }

  private static Optional<String> named(ParsedArguments arguments, ProcessContext console) {
    return arguments.has(OPTION) ? arguments.value(OPTION) : console.variable("NEARFIND_INDEX");
  }
}
