package dev.nearfind.cli.console;

/** Writes words so that a POSIX shell reads them back unchanged. */
public final class ShellWords {
  private ShellWords() {}

  /** Returns the word, in single quotes if it needs them. */
  public static String quote(String word) {
    return word.matches("[\\w./+%,:@=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
