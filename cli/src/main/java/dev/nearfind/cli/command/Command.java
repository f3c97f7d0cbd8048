package dev.nearfind.cli.command;

import dev.nearfind.cli.console.Console;
import java.io.IOException;

/** A subcommand. To add one, implement this and name it in {@code dev.nearfind.cli.Commands}. */
public interface Command {
  /** Returns its options and its help. */
  Syntax syntax();

  /**
   * Does the work, and returns an {@link ExitStatus}. Whatever it throws becomes one line on
   * standard error and the status for an error; a {@link Refusal} gives that line word for word.
   */
  int run(Arguments arguments, Console console) throws IOException;
}
