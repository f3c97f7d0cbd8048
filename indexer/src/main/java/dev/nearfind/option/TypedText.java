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
}
