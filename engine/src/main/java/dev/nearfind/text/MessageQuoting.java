package dev.nearfind.text;

/** Quotes a user's text for an error message. */
public final class MessageQuoting {
  private static final int MAX_CHARS = 40;

  private MessageQuoting() {}

  /** Returns the start of a text in quotes, on one line and with no control characters. */
  public static String of(String text) {
    StringBuilder out = new StringBuilder("'");
    int at = 0;
    while (at < text.length() && at < MAX_CHARS) {
      int c = text.codePointAt(at);
      if (Character.isISOControl(c)) {
        out.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : String.format("\\x%02x", c));
      } else {
        out.appendCodePoint(c);
      }
      at += Character.charCount(c);
    }
    return out.append(at < text.length() ? "...'" : "'").toString();
  }
}
