package dev.nearfind.match.window;

/**
 * A range of text to verify, with context on both sides. It owns the matches that start from {@code
 * from} up to {@code to}, so windows that tile a text report each match once, and in order.
 *
 * @param start where the context before it starts
 * @param end where the context after it ends
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the array, never compared.
public record Window(byte[] text, int start, int from, int to, int end) {
  public static final Window EMPTY = new Window(new byte[0], 0, 0, 0, 0);

  public boolean owns(int matchStart) {
    return matchStart >= from && matchStart < to;
  }
}
