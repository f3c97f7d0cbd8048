package dev.nearfind.option;

import dev.nearfind.text.MessageQuoting;

/** A value that an option does not accept. The message names the option by its flag. */
public final class InvalidOptionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String expected;

  InvalidOptionException(QueryOption option, String expected, String value) {
    super(option.flags().getFirst() + " needs " + expected + ", not " + MessageQuoting.of(value));
    this.expected = expected;
  }

  /** Returns what the option accepts, such as "one of a, b", for use in another message. */
  public String expected() {
    return expected;
  }
}
