package dev.nearfind.cli.search;

import dev.nearfind.UnreadDocument;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ShellWords;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.files.FileOptions;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.IndexedRoot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Builds the one command that reads what a search left unread for want of an option. Giving file
 * options replaces the old ones, so the command has those that were in force and all that were
 * missing.
 */
abstract sealed class RereadCommand {
  /** The reasons that the command deals with. */
  private final Set<Reason> cured = EnumSet.noneOf(Reason.class);

  /** Returns the builder for a command that has its file options among its own arguments. */
  static RereadCommand repeating(String subcommand, ParsedArguments arguments, FileOptions given) {
    return new Repeated(subcommand, arguments, given);
  }

  /** Returns the builder for a search of an index, whose roots remember their file options. */
  static RereadCommand indexing(Path index, ParsedArguments arguments, ProcessContext process) {
    return new Reindexing(index, arguments, process);
  }

  final void add(UnreadDocument unread) {
    boolean curable =
        switch (unread.reason()) {
          case SCANNED, NOT_EXTRACTED, HIDDEN_MAIL, NEEDS_UPDATE -> true;
          default -> false;
        };
    if (curable && cover(unread)) {
      cured.add(unread.reason());
    }
  }

  final boolean cures(Reason reason) {
    return cured.contains(reason);
  }

  /** Makes the command read a document, and returns false if no option would. */
  abstract boolean cover(UnreadDocument unread);

  /** Returns the command, quoted for a shell. */
  abstract String text();

  /** Returns the options, with the one that reads documents that went unread for this reason. */
  private static FileOptions withCure(FileOptions options, Reason reason) {
    return switch (reason) {
      case SCANNED -> options.withOcr(options.ocrLanguages().orElse("eng"));
      case NOT_EXTRACTED -> options.extractingText();
      case HIDDEN_MAIL -> options.includingHidden();
      default -> options;
    };
  }

  /** The same command again, with more options. */
  private static final class Repeated extends RereadCommand {
    /** A command that is longer than this was made by the shell from a wildcard. */
    private static final int MAX_CHARS = 2000;

    private final String subcommand;
    private final ParsedArguments arguments;
    private final FileOptions given;
    private FileOptions added = FileOptions.defaults();

    Repeated(String subcommand, ParsedArguments arguments, FileOptions given) {
      this.subcommand = subcommand;
      this.arguments = arguments;
      this.given = given;
    }

    @Override
    boolean cover(UnreadDocument unread) {
      if (withCure(given, unread.reason()).equals(given)) {
        return false;
      }
      added = withCure(added, unread.reason());
      return true;
    }

    @Override
    String text() {
      String options = String.join(" ", FileFlags.toArguments(added));
      StringJoiner command = new StringJoiner(" ").add("nearfind").add(subcommand).add(options);
      arguments.words().forEach(word -> command.add(ShellWords.quote(word)));
      return command.length() > MAX_CHARS ? "the same command with " + options : command.toString();
    }
  }

  /** An update of the roots that hold the unread documents. */
  private static final class Reindexing extends RereadCommand {
    private final Path index;
    private final ParsedArguments arguments;
    private final ProcessContext process;
    private final Map<IndexedRoot, FileOptions> wanted = new LinkedHashMap<>();

    /** The deepest first. They are read only when a document needs them. */
    private @Nullable List<IndexedRoot> roots;

    Reindexing(Path index, ParsedArguments arguments, ProcessContext process) {
      this.index = index;
      this.arguments = arguments;
      this.process = process;
    }

    @Override
    boolean cover(UnreadDocument unread) {
      for (IndexedRoot root : roots()) {
        if (process.folder().holds(root.path(), unread.document())) {
          if (unread.reason() != Reason.NEEDS_UPDATE
              && withCure(root.options(), unread.reason()).equals(root.options())) {
            return false;
          }
          wanted.put(root, withCure(wanted.getOrDefault(root, root.options()), unread.reason()));
          return true;
        }
      }
      return false;
    }

    private List<IndexedRoot> roots() {
      if (roots == null) {
        try {
          roots = new ArrayList<>(IndexedRoot.allOf(index, process.environment()));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        roots.sort(Comparator.comparingInt(root -> -root.path().getNameCount()));
      }
      return roots;
    }

    @Override
    String text() {
      StringJoiner commands = new StringJoiner(" && ");
      Map<FileOptions, List<String>> pathsByOptions = new LinkedHashMap<>();
      wanted.forEach(
          (root, options) -> {
            if (needsOtherFolder(root)) {
              Path absoluteIndex = process.folder().absolute(index);
              String command =
                  command(absoluteIndex.toString(), options, List.of(root.path().toString()));
              commands.add(
                  "(cd " + ShellWords.quote(root.globBase().toString()) + " && " + command + ")");
            } else {
              pathsByOptions
                  .computeIfAbsent(options, first -> new ArrayList<>())
                  .add(operand(root.path()));
            }
          });
      String namedIndex = arguments.value(IndexLocator.OPTION).orElse(null);
      pathsByOptions.forEach((options, paths) -> commands.add(command(namedIndex, options, paths)));
      return commands.toString();
    }

    /** A glob with a slash is relative to the folder in which it was given. */
    private boolean needsOtherFolder(IndexedRoot root) {
      return root.options().globs().stream().anyMatch(glob -> glob.contains("/"))
          && !root.globBase().equals(process.environment().workingFolder());
    }

    private String operand(Path root) {
      String shown = process.folder().shown(root);
      return shown.isEmpty() ? "." : shown.startsWith("-") ? "./" + shown : shown;
    }

    private static String command(@Nullable String index, FileOptions options, List<String> paths) {
      StringJoiner command = new StringJoiner(" ").add("nearfind index");
      if (index != null) {
        command.add(IndexLocator.OPTION.name()).add(ShellWords.quote(index));
      }
      FileFlags.toArguments(options).forEach(command::add);
      paths.forEach(path -> command.add(ShellWords.quote(path)));
      return command.toString();
    }
  }
}
