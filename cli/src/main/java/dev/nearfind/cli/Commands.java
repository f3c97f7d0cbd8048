package dev.nearfind.cli;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.OutputException;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.daemon.DaemonCommand;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.host.OneSearchHost;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.cli.index.CatCommand;
import dev.nearfind.cli.index.CheckCommand;
import dev.nearfind.cli.index.IndexCommand;
import dev.nearfind.cli.index.RemoveCommand;
import dev.nearfind.cli.index.StatusCommand;
import dev.nearfind.cli.search.ScanCommand;
import dev.nearfind.cli.search.SearchCommand;
import dev.nearfind.cli.serve.ServeCommand;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.IOException;
import java.util.List;

/**
 * Runs the subcommand that a command line names, and turns any exception into a one-line message.
 */
public final class Commands {
  /** The commands, in the order in which the help lists them. */
  private static final List<String> NAMES =
      List.of("index", "search", "scan", "cat", "remove", "status", "check", "serve", "daemon");

  private Commands() {}

  /** Returns the syntax of every command. */
  public static List<CommandSyntax> syntaxes() {
    return NAMES.stream().map(name -> named(name, new OneSearchHost()).syntax()).toList();
  }

  /** A switch and not a map, so that only the classes of the command that runs are loaded. */
  private static Subcommand named(String name, SearchHost host) {
    return switch (name) {
      case "index" -> new IndexCommand();
      case "search" -> new SearchCommand(host);
      case "scan" -> new ScanCommand(host);
      case "cat" -> new CatCommand();
      case "remove" -> new RemoveCommand();
      case "status" -> new StatusCommand();
      case "check" -> new CheckCommand();
      case "serve" -> new ServeCommand();
      case "daemon" -> new DaemonCommand();
      default ->
          throw new CommandException(
              name.startsWith("-")
                  ? "a command must come before " + name + "; see 'nearfind --help'"
                  : "unknown command '" + name + "'; see 'nearfind --help'");
    };
  }

  /** Runs a command line, and returns its exit status. It neither throws nor exits. */
  public static int run(List<String> words, ProcessContext process) {
    return run(words, process, new OneSearchHost());
  }

  /** As {@link #run(List, ProcessContext)}, with a host for searches and scans. */
  public static int run(List<String> words, ProcessContext process, SearchHost host) {
    try {
      int status = dispatch(words, process, host);
      process.out().flush();
      return status;
    } catch (IOException | RuntimeException | Error error) {
      if (error instanceof OutputException failure && failure.isClosedPipe()) {
        return ExitStatus.SUCCESS;
      }
      process.printMessage(ErrorMessages.describe(error, process.folder()));
      return ExitStatus.ERROR;
    }
  }

  private static int dispatch(List<String> words, ProcessContext process, SearchHost host)
      throws IOException {
    if (words.isEmpty()) {
      throw new CommandException(
          "a command is needed, such as index, search or scan; see 'nearfind --help'");
    }
    List<String> rest = words.subList(1, words.size());
    switch (words.get(0)) {
      case "--help", "-h", "help" ->
          process
              .out()
              .text(
                  rest.isEmpty()
                      ? ProgramHelp.text(syntaxes())
                      : named(rest.get(0), host).syntax().help());
      case "--version", "-V" -> process.out().line("nearfind " + version());
      default -> {
        Subcommand command = named(words.get(0), host);
        CommandSyntax syntax = command.syntax();
        ParsedArguments arguments = syntax.parse(rest);
        if (!arguments.has(CommandSyntax.HELP)) {
          command.warnOf(arguments, process);
          return command.run(arguments, process);
        }
        process.out().text(syntax.help());
      }
    }
    return ExitStatus.SUCCESS;
  }

  private static String version() {
    String version = Commands.class.getPackage().getImplementationVersion();
    return version == null ? "(not from a jar)" : version;
  }
}
