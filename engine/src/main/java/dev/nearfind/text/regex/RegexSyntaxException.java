package dev.nearfind.text.regex;

/** An expression that cannot be read. The message gives the cause, and the place if it has one. */
public final class RegexSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  RegexSyntaxException(String message) {
    super(message);
  }
}
