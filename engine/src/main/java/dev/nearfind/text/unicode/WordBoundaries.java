package dev.nearfind.text.unicode;

import dev.nearfind.text.Utf8;

/**
 * Tests whether the character before or after an offset is a word character, for whole-word
 * matching.
 */
public final class WordBoundaries {
  private WordBoundaries() {}

  /** Returns whether a word character ends at {@code at}, in a text that starts at the limit. */
  public static boolean wordBefore(byte[] text, int at, int limit) {
    return at > limit
        && Folding.isWordCharacter(Utf8.character(text, Utf8.previous(text, at, limit), at));
  }

  /** Returns whether a word character starts at {@code at}, in a text that ends at the limit. */
  public static boolean wordAfter(byte[] text, int at, int limit) {
    return at < limit
        && Folding.isWordCharacter(Utf8.character(text, at, Utf8.next(text, at, limit)));
  }
}
