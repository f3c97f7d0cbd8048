package dev.nearfind.result.passage;

import dev.nearfind.match.window.SpanList;
import dev.nearfind.match.window.Window;
import dev.nearfind.text.TextPosition;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A range of one text that has been searched, with the matches that start in it.
 *
 * @param position where the range starts in its text
 * @param bytes the {@code length} bytes of the range, followed by the rest of any match that runs
 *     past it
 * @param spans the matches, as offsets into {@code bytes}
 * @param last whether this is the last passage of its text
 * @param firstBlock in an index, the ordinal of the range's first block
 * @param endBlock in an index, the ordinal after the range's last block
 * @param margins the text on each side, if fingerprints are needed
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
    long endBlock,
    @Nullable LooseMargins margins) {

  /**
   * Copies the range of a window, without its margins. The spans are changed in place to be
   * relative to the copy.
   */
  public static Passage of(
      TextOrigin origin, TextPosition position, Window window, SpanList spans, boolean last) {
    int from = window.from();
    int end = window.to();
    for (int i = 0; i < spans.size(); i++) {
      end = Math.max(end, spans.end(i));
    }
    spans.shift(-from);
    byte[] bytes = Arrays.copyOfRange(window.text(), from, end);
    return new Passage(origin, position, bytes, window.to() - from, spans, last, 0, 0, null);
  }

  public Passage inBlocks(long first, long end) {
    return new Passage(origin, position, bytes, length, spans, last, first, end, margins);
  }

  public Passage withMargins(LooseMargins newMargins) {
    return new Passage(
        origin, position, bytes, length, spans, last, firstBlock, endBlock, newMargins);
  }

  Passage with(byte[] newBytes, SpanList newSpans) {
    return new Passage(
        origin, position, newBytes, length, newSpans, last, firstBlock, endBlock, margins);
  }

  /** Returns this passage with other matches, which must lie within its bytes. */
  public Passage withSpans(SpanList newSpans) {
    return with(bytes, newSpans);
  }

  /** Returns this passage with only the matches whose indexes pass a test. */
  public Passage filterMatches(IntPredicate keep) {
    return with(bytes, spans.filter(keep));
  }

  public long startByte() {
    return position.bytes();
  }

  public long endByte() {
    return position.bytes() + length;
  }
}
