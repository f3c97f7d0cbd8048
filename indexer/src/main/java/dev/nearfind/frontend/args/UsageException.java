package dev.nearfind.frontend.args;

/** A command line does not follow its command's syntax. The message is the line for the user. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
