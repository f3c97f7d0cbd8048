package dev.nearfind.cli.command;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.IOException;

/** A subcommand. To add one, implement this and name it in {@code dev.nearfind.cli.Commands}. */
public interface Subcommand {
  /** Returns its options and its help. */
  CommandSyntax syntax();

  /**
   * Does the work, and returns an {@link ExitStatus}. Whatever it throws becomes one line on
   * standard error and the status for an error; a {@link CommandException} gives that line word for
   * word.
   */
  int run(ParsedArguments arguments, ProcessContext process) throws IOException;

  /** Prints the warnings about the command line, before the command runs. */
  default void warnOf(ParsedArguments arguments, ProcessContext process) {
    for (String warning : arguments.warnings()) {
      process.printMessage(warning);
    }
  }
}
