package dev.nearfind.cli.console;

/** Escapes the characters that could control a terminal, or reorder what it shows. */
public final class TerminalEscaper {
  private TerminalEscaper() {}

  /** Returns whether a character is a control other than tab, or overrides the text's direction. */
  public static boolean needsEscape(int c) {
    if (c < 0xA0) {
      return c >= 0x7F || (c < ' ' && c != '\t');
    }
    return (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  }

  /**
   * Returns text on one line, with an escape such as {@code \x1b} for each character that needs
   * one.
   */
  public static String of(String text) {
    StringBuilder shown = null;
    int copied = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (needsEscape(c)) {
        shown = shown == null ? new StringBuilder() : shown;
        shown.append(text, copied, at).append(escape(c));
        copied = at + 1;
      }
    }
    return shown == null ? text : shown.append(text, copied, text.length()).toString();
  }

  private static String escape(char c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> (c < 0x10 ? "\\x0" : c < 0x100 ? "\\x" : "\\u") + Integer.toHexString(c);
    };
  }
}
