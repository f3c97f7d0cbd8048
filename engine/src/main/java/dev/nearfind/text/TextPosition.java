package dev.nearfind.text;

/**
 * A position in a text, as an offset in bytes, code points and chars, and as a line and column. All
 * count from 0.
 *
 * @param bytes the bytes of UTF-8 before it
 * @param characters the code points before it
 * @param chars the Java chars before it
 * @param line the line breaks before it
 * @param column the code points between the start of its line and it
 */
public record TextPosition(long bytes, long characters, long chars, long line, long column) {
  public static final TextPosition START = new TextPosition(0, 0, 0, 0, 0);

  /** Returns the position after a range of text that starts here. */
  public TextPosition after(byte[] text, int from, int to) {
    int count = Utf8.isAscii(text, from, to) ? to - from : Utf8.countCharacters(text, from, to);
    int pairs = count == to - from ? 0 : Utf8.countSupplementary(text, from, to);
    int breaks = LineBreaks.countBreaks(text, from, to);
    int lineStart = breaks == 0 ? from : LineBreaks.lastBreak(text, from, to) + 1;
    return new TextPosition(
        bytes + to - from,
        characters + count,
        chars + count + pairs,
        line + breaks,
        breaks == 0
            ? column + count
            : count == to - from ? to - lineStart : Utf8.countCharacters(text, lineStart, to));
  }
}
