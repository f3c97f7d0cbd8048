package dev.nearfind.passage;

import dev.nearfind.text.TextPosition;
import dev.nearfind.verify.SpanList;
import dev.nearfind.verify.Window;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A verified stretch of one text, with the matches that start in it.
 *
 * @param position where it starts in its text
 * @param bytes its {@code length} bytes, and after them as many as its matches reach
 * @param spans its matches, as offsets into {@code bytes}
 * @param last whether its text ends with it
 * @param firstBlock in an index, the ordinal of its first block
 * @param endBlock in an index, the ordinal after its last block
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record Passage(
    TextOrigin origin,
    TextPosition position,
    byte[] bytes,
    int length,
    SpanList spans,
    boolean last,
    long firstBlock,
    long endBlock) {

  /** Copies a window's own range out of it, and takes over the spans that were found there. */
  public static Passage of(
      TextOrigin origin, TextPosition position, Window window, SpanList spans, boolean last) {
    int from = window.from();
    int end = window.to();
    for (int i = 0; i < spans.size(); i++) {
      end = Math.max(end, spans.end(i));
      spans.set(i, spans.start(i) - from, spans.end(i) - from, spans.target(i), spans.errors(i));
    }
    byte[] bytes = Arrays.copyOfRange(window.text(), from, end);
    return new Passage(origin, position, bytes, window.to() - from, spans, last, 0, 0);
  }

  public Passage inBlocks(long first, long end) {
    return new Passage(origin, position, bytes, length, spans, last, first, end);
  }

  Passage with(byte[] otherBytes, SpanList otherSpans) {
    return new Passage(
        origin, position, otherBytes, length, otherSpans, last, firstBlock, endBlock);
  }

  public Passage keeping(IntPredicate keep) {
    return with(bytes, spans.filter(keep));
  }

  public long startByte() {
    return position.bytes();
  }

  public long endByte() {
    return position.bytes() + length;
  }
}
