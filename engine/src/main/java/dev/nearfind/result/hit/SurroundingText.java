package dev.nearfind.result.hit;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;

/**
 * A passage together with the text on both sides of it, from which the characters before and after
 * each of its matches are cut.
 *
 * @param passageOffset where the passage starts in {@code text}
 * @param characters how many characters are wanted on each side of a match
 */
record SurroundingText(Utf8Buffer text, int passageOffset, int characters) {
  /** Returns the characters that end at this offset of the passage. */
  String before(int offset) {
    int to = passageOffset + offset;
    int from = to;
    for (int left = characters; left > 0 && from > 0; left--) {
      from = Utf8.previous(text.bytes(), from, 0);
    }
    return Utf8.decode(text.bytes(), from, to);
  }

  /** Returns the characters that start at this offset of the passage. */
  String after(int offset) {
    int from = passageOffset + offset;
    int to = from;
    for (int left = characters; left > 0 && to < text.length(); left--) {
      to = Utf8.next(text.bytes(), to, text.length());
    }
    return Utf8.decode(text.bytes(), from, to);
  }
}
