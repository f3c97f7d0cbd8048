package dev.nearfind.result;

import dev.nearfind.passage.Passage;
import dev.nearfind.passage.TextOrigin;
import dev.nearfind.text.LineBreaks;
import org.jspecify.annotations.Nullable;

/** Counts the distinct lines of a document that its matches touch, as they come in order. */
final class LineCounter {
  private @Nullable TextOrigin origin;
  private @Nullable Passage passage;
  private int offset;
  private long line;
  private long lastCounted;
  private long count;

  /** Counts the line on which a match starts, and if asked, the others that it runs on to. */
  void add(Passage in, int span, boolean toItsEnd) {
    if (origin == null || !origin.isSameText(in.origin())) {
      origin = in.origin();
      lastCounted = -1;
    }
    if (!isCurrent(in)) {
      passage = in;
      offset = 0;
      line = in.position().line();
    }
    int start = in.spans().start(span);
    line += LineBreaks.countBreaks(in.bytes(), offset, start);
    offset = start;
    long last =
        line + (toItsEnd ? LineBreaks.countBreaks(in.bytes(), start, in.spans().end(span) - 1) : 0);
    count += Math.max(0, last - Math.max(lastCounted, line - 1));
    lastCounted = Math.max(lastCounted, last);
  }

  /** Returns whether the line that was counted last has ended by the end of a passage. */
  boolean endsIn(Passage in) {
    boolean sameText = origin != null && origin.isSameText(in.origin());
    return !sameText
        || in.last()
        || in.position().line() > lastCounted
        || LineBreaks.firstBreak(in.bytes(), isCurrent(in) ? offset : 0, in.length()) >= 0;
  }

  private boolean isCurrent(Passage in) {
    return passage != null
        && passage.startByte() == in.startByte()
        && passage.origin().isSameText(in.origin());
  }

  long count() {
    return count;
  }
}
