package dev.nearfind.result;

import dev.nearfind.passage.Passage;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.verify.SpanList;
import dev.nearfind.verify.Targets;
import java.nio.CharBuffer;

/** Goes through the matches of a passage, and works out where each is. */
final class HitCursor {
  /** Longer matches share their text: a line can have one at each of 65,536 shifts. */
  private static final int MAX_UNSHARED_BYTES = 256;

  private final Targets targets;
  private final Passage passage;
  private TextPosition position;
  private int offset;
  private int next;

  /** Decoded text that ends at an offset of the passage, and starts at a char of its document. */
  private String shared = "";

  private int sharedEnd;
  private long sharedStart;

  HitCursor(Targets targets, Passage passage) {
    this.targets = targets;
    this.passage = passage;
    position = passage.position();
  }

  boolean hasNext() {
    return next < passage.spans().size();
  }

  /** Returns the offset in the passage at which the next match starts. */
  int nextStart() {
    return passage.spans().start(next);
  }

  int nextErrors() {
    return passage.spans().errors(next);
  }

  /** Takes a place no later than the next match whose position is known, to count on from there. */
  void moveTo(int known, TextPosition there) {
    offset = known;
    position = there;
  }

  void skip() {
    next++;
  }

  FoundHit take() {
    SpanList spans = passage.spans();
    int start = nextStart();
    position = position.after(passage.bytes(), offset, start);
    offset = start;
    CharSequence text = textUpTo(spans.end(next));
    return new FoundHit(
        targets, spans.target(next), passage.origin(), position, text, spans.errors(next++));
  }

  private CharSequence textUpTo(int end) {
    byte[] bytes = passage.bytes();
    if (end - offset <= MAX_UNSHARED_BYTES) {
      return Utf8.decode(bytes, offset, end);
    }
    if (end > sharedEnd) {
      sharedEnd = Utf8.ceiling(bytes, Math.min(bytes.length, 2 * end - offset), bytes.length);
      sharedStart = position.chars();
      shared = Utf8.decode(bytes, offset, sharedEnd);
    }
    int first = (int) (position.chars() - sharedStart);
    return CharBuffer.wrap(shared, first, first + Utf8.countChars(bytes, offset, end));
  }
}
