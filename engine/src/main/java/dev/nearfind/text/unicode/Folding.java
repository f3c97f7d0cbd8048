package dev.nearfind.text.unicode;

/**
 * A mapping that makes characters equal when they differ only in case or accents. Every folding
 * maps one character to one, and a word character to a word character, so matching needs only the
 * folded text.
 */
public enum Folding {
  NONE(false, false),
  CASE(true, false),
  ACCENTS(false, true),
  /**
   * Characters that are equal under any other folding are equal under this one, so one index serves
   * every query.
   */
  BOTH(true, true);

  private final boolean cases;
  private final boolean accents;

  Folding(boolean cases, boolean accents) {
    this.cases = cases;
    this.accents = accents;
  }

  public static Folding of(boolean cases, boolean accents) {
    return cases ? (accents ? BOTH : CASE) : (accents ? ACCENTS : NONE);
  }

  /** Returns whether a character is a letter, a decimal digit, a combining mark or {@code _}. */
  public static boolean isWordCharacter(int c) {
    if (c < 0x80) {
      return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= '0' && c <= '9') || c == '_';
    }
    return UnicodeTables.WORD_CHARACTERS.get(c);
  }

  public int fold(int c) {
    if (c < 0x80) {
      return cases && c >= 'A' && c <= 'Z' ? c | 0x20 : c;
    }
    if (c >= UnicodeTables.FOLDABLE_LIMIT) {
      return c;
    }
    int base = accents ? c + UnicodeTables.ACCENT_DELTAS[c] : c;
    return cases ? base + UnicodeTables.CASE_DELTAS[base] : base;
  }

  boolean ignoresCase() {
    return cases;
  }
}
