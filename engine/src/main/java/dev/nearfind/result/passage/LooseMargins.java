package dev.nearfind.result.passage;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;

/**
 * The loose form of the text on each side of a passage's bytes, which the fingerprints of its
 * matches depend on. Each has {@link #CHARACTERS}, or fewer at the edge of the text.
 */
public record LooseMargins(String before, String after) {
  /** Fingerprints are promised to stay the same, so this must never change. */
  public static final int CHARACTERS = 60;

  /** Returns whether a margin has all its characters. */
  public static boolean isFull(String margin) {
    return margin.codePointCount(0, margin.length()) >= CHARACTERS;
  }

  /** Returns the margin that ends where a loose text ends. */
  public static String endOf(String loose) {
    return isFull(loose)
        ? loose.substring(loose.offsetByCodePoints(loose.length(), -CHARACTERS))
        : loose;
  }

  /** Returns the margin that starts where a loose text starts. */
  public static String startOf(String loose) {
    return isFull(loose) ? loose.substring(0, loose.offsetByCodePoints(0, CHARACTERS)) : loose;
  }

  /** Returns the start of the shortest end of a range that fills a margin, or else of the range. */
  public static int reachBackwards(byte[] text, int from, int to) {
    int at = to;
    for (int missing = CHARACTERS; missing > 0 && at > from; ) {
      int previous = Utf8.previous(text, at, from);
      missing -= LooseCharacters.isDropped(text, previous, at) ? 0 : 1;
      at = previous;
    }
    return at;
  }

  /** Returns the end of the shortest start of a range that fills a margin, or else of the range. */
  public static int reachForwards(byte[] text, int from, int to) {
    int at = from;
    for (int missing = CHARACTERS; missing > 0 && at < to; ) {
      int next = Utf8.next(text, at, to);
      missing -= LooseCharacters.isDropped(text, at, next) ? 0 : 1;
      at = next;
    }
    return at;
  }
}
