package dev.nearfind.option;

import java.text.Normalizer;

/** Normalises text that a user typed, so that it compares equal to the same text in a document. */
public final class TypedText {
  /** NFC changes no text whose characters all come before the combining marks. */
  private static final char FIRST_COMBINING_MARK = 0x300;

  private TypedText() {}

  /** Returns the text with no byte-order mark, with LF for CRLF, and in NFC. */
  public static String normalize(String typed) {
    for (int i = 0; i < typed.length(); i++) {
      if (typed.charAt(i) >= FIRST_COMBINING_MARK || typed.charAt(i) == '\r') {
        String text = typed.startsWith("\uFEFF") ? typed.substring(1) : typed;
        return Normalizer.normalize(text.replace("\r\n", "\n"), Normalizer.Form.NFC);
      }
    }
    return typed;
  }

  /**
   * Returns whether a text has a no-break space between other characters. It looks like a space.
   */
  public static boolean hasInnerNoBreakSpace(String text) {
    for (int i = 1; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      if (c == '\u00A0' || c == '\u2007' || c == '\u202F') {
        return true;
      }
    }
    return false;
  }
}
