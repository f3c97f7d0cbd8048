package dev.nearfind.result.select;

import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.text.LineBreaks;
import org.jspecify.annotations.Nullable;

/** Counts the distinct matching lines of a document, given its matches in order. */
public final class LineCounter {
  private @Nullable TextOrigin origin;
  private @Nullable Passage passage;
  private int offset;
  private long line;
  private long lastCounted;
  private long count;

  /** Counts the line on which a match starts and, if asked, the further lines that it covers. */
  public void add(Passage next, int span, boolean includeContinuationLines) {
    if (origin == null || !origin.isSameText(next.origin())) {
      origin = next.origin();
      lastCounted = -1;
    }
    if (!isCurrent(next)) {
      passage = next;
      offset = 0;
      line = next.position().line();
    }
    int start = next.spans().start(span);
    line += LineBreaks.countBreaks(next.bytes(), offset, start);
    offset = start;
    long last =
        line
            + (includeContinuationLines
                ? LineBreaks.countBreaks(next.bytes(), start, next.spans().end(span) - 1)
                : 0);
    count += Math.max(0, last - Math.max(lastCounted, line - 1));
    lastCounted = Math.max(lastCounted, last);
  }

  /** Returns whether the line that was counted last has ended by the end of a passage. */
  public boolean lastLineEndsIn(Passage next) {
    boolean sameText = origin != null && origin.isSameText(next.origin());
    return !sameText
        || next.last()
        || next.position().line() > lastCounted
        || LineBreaks.firstBreak(next.bytes(), isCurrent(next) ? offset : 0, next.length()) >= 0;
  }

  private boolean isCurrent(Passage next) {
    return passage != null
        && passage.startByte() == next.startByte()
        && passage.origin().isSameText(next.origin());
  }

  public long count() {
    return count;
  }
}
