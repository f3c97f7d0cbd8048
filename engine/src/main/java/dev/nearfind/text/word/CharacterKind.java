package dev.nearfind.text.word;

import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.LooseCharacters;

/** What a character is, as far as the edges of words go. It is part of index format 3. */
enum CharacterKind {
  /** Loose matching drops it. */
  DROPPED,
  SMALL,
  CAPITAL,
  /** A letter of a script that has no capitals, such as Arabic. */
  UNCASED,
  DIGIT,
  /** A character of a script that needs no spaces, such as Chinese. Each is a token by itself. */
  UNSPACED;

  /** Returns the kind of a character. The array is for scratch, with room for any loose form. */
  static CharacterKind of(int c, byte[] scratch) {
    if (LooseCharacters.put(c, scratch, 0) == 0) {
      return DROPPED;
    }
    if (scratch[0] >= '0' && scratch[0] <= '9') {
      return DIGIT;
    }
    if (LooseCharacters.isUnspaced(c)) {
      return UNSPACED;
    }
    if (!isOfCasedScript(c)) {
      return UNCASED;
    }
    return Character.isLowerCase(c) ? SMALL : Folding.CASE.fold(c) != c ? CAPITAL : UNCASED;
  }

  /** Latin, Greek, Cyrillic and Armenian, whose cases are the same in every version of Java. */
  private static boolean isOfCasedScript(int c) {
    return c <= 0x058F
        || (c >= 0x1E00 && c <= 0x1FFF)
        || (c >= 0xFB00 && c <= 0xFB06)
        || (c >= 0xFF21 && c <= 0xFF5A);
  }

  boolean isLetter() {
    return this == SMALL || this == CAPITAL || this == UNCASED;
  }

  /** Returns whether a character of this kind starts a token after one of another kind. */
  boolean startsTokenAfter(CharacterKind before) {
    return switch (this) {
      case DROPPED -> false;
      case SMALL, UNCASED -> !before.isLetter();
      case CAPITAL -> !before.isLetter() || before == SMALL;
      case DIGIT -> before != DIGIT;
      case UNSPACED -> true;
    };
  }
}
