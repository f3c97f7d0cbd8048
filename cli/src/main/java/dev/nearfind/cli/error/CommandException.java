package dev.nearfind.cli.error;

/** A command cannot do as it was asked. The message is the line that the user reads. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause and the place. */
  public CommandException(String message) {
    super(message);
  }
}
