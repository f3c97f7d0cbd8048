package dev.nearfind.text.regex;

import dev.nearfind.text.unicode.Folding;

/** What stands on one side of a place in the text, as far as an {@link Anchor} can tell. */
public enum Neighbour {
  /** Nothing: the text starts or ends here. */
  EDGE,
  LINE_FEED,
  CARRIAGE_RETURN,
  ASCII_WORD,
  OTHER_WORD,
  OTHER;

  public static Neighbour of(int c) {
    if (Folding.isWordCharacter(c)) {
      return c < 0x80 ? ASCII_WORD : OTHER_WORD;
    }
    return c == '\n' ? LINE_FEED : c == '\r' ? CARRIAGE_RETURN : OTHER;
  }

  public boolean isWord() {
    return this == ASCII_WORD || this == OTHER_WORD;
  }
}
