package dev.nearfind.unicode;

/**
 * Which characters count as the same. Every folding maps one character to one, and keeps a word
 * character a word character, so matching can work on folded text alone.
 */
public enum Folding {
  NONE(false, false),
  CASE(true, false),
  ACCENTS(false, true),
  /** Joins whatever any other folding joins, so that one index serves every query. */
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
    return UnicodeTables.WORD.get(c);
  }

  public int fold(int c) {
    if (c < 0x80) {
      return cases && c >= 'A' && c <= 'Z' ? c | 0x20 : c;
    }
    if (c >= UnicodeTables.FOLDABLE) {
      return c;
    }
    int base = accents ? c + UnicodeTables.ACCENT[c] : c;
    return cases ? base + UnicodeTables.CASE[base] : base;
  }

  boolean joinsCases() {
    return cases;
  }
}
