package dev.nearfind.result.hit;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.passage.Fingerprinter;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/** Iterates over the matches of a passage, and makes hits of them by counting lines and columns. */
public final class HitCursor {
  /**
   * Longer matches share one decoded string. Otherwise a long pattern that matches at every shift
   * would be copied thousands of times.
   */
  private static final int MAX_UNSHARED_BYTES = 256;

  private final Targets targets;
  private final Passage passage;
  private final @Nullable SurroundingText surroundings;
  private @Nullable Fingerprinter fingerprints;
  private TextPosition position;
  private int offset;
  private int next;

  /**
   * The string that long matches share. It starts at char {@link #sharedStartChar} of the document,
   * and ends at byte {@link #sharedEndOffset} of the passage.
   */
  private String sharedText = "";

  private int sharedEndOffset;
  private long sharedStartChar;

  public HitCursor(Targets targets, Passage passage) {
    this(targets, passage, null);
  }

  HitCursor(Targets targets, Passage passage, @Nullable SurroundingText surroundings) {
    this.surroundings = surroundings;
    this.targets = targets;
    this.passage = passage;
    position = passage.position();
  }

  public boolean hasNext() {
    return next < passage.spans().size();
  }

  /** Returns the offset in the passage at which the next match starts. */
  public int nextStart() {
    return passage.spans().start(next);
  }

  public int nextRank() {
    return passage.spans().rank(next);
  }

  /**
   * Supplies the position of an offset at or before the next match, so that counting can go on from
   * there.
   */
  public void moveTo(int knownOffset, TextPosition knownPosition) {
    offset = knownOffset;
    position = knownPosition;
  }

  public void skip() {
    next++;
  }

  public FoundHit take() {
    SpanList spans = passage.spans();
    int start = nextStart();
    position = position.after(passage.bytes(), offset, start);
    offset = start;
    CharSequence text = textUpTo(spans.end(next));
    String before = surroundings == null ? "" : surroundings.before(start);
    String after = surroundings == null ? "" : surroundings.after(spans.end(next));
    if (fingerprints == null && passage.margins() != null) {
      fingerprints = new Fingerprinter(targets, passage);
    }
    String fingerprint = fingerprints == null ? "" : fingerprints.of(next);
    return new FoundHit(
        targets,
        spans.target(next),
        passage.origin(),
        position,
        text,
        spans.rank(next++),
        before,
        after,
        fingerprint);
  }

  private CharSequence textUpTo(int end) {
    byte[] bytes = passage.bytes();
    if (end - offset <= MAX_UNSHARED_BYTES) {
      return Utf8.decode(bytes, offset, end);
    }
    if (end > sharedEndOffset) {
      sharedEndOffset = Utf8.ceiling(bytes, Math.min(bytes.length, 2 * end - offset), bytes.length);
      sharedStartChar = position.chars();
      sharedText = Utf8.decode(bytes, offset, sharedEndOffset);
    }
    int first = (int) (position.chars() - sharedStartChar);
    return CharBuffer.wrap(sharedText, first, first + Utf8.countChars(bytes, offset, end));
  }
}
