package dev.nearfind.result.lines;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Hit;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.hit.FoundLine;
import dev.nearfind.result.hit.HitCursor;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the matching lines, and their context lines, from passages. A very long line is
 * delivered in parts.
 */
public final class LineExtractor {
  private static final int MAX_PART_BYTES = 64 << 10;

  private final Targets targets;
  private final PassageCursor passages;
  private final int before;
  private final int after;

  private final Utf8Buffer part = new Utf8Buffer();

  /** The first byte that has been neither delivered nor skipped. */
  private @Nullable ReadPosition cursor;

  /** Lines must be delivered up to this byte of the text, which is where the next hit starts. */
  private long pendingUntilByte = -1;

  /** The hits that started in an earlier line or part and have not ended yet. */
  private List<Hit> continuingHits = List.of();

  private int pendingContextLines;
  private boolean midLine;
  private boolean inContext;

  private static final class ReadPosition {
    final Passage passage;
    final HitCursor hits;
    TextPosition position;
    int offset;

    ReadPosition(Targets targets, Passage passage) {
      this.passage = passage;
      hits = new HitCursor(targets, passage);
      position = passage.position();
    }

    void moveTo(int target) {
      position = position.after(passage.bytes(), offset, target);
      offset = target;
    }
  }

  public LineExtractor(Targets targets, PassageCursor passages, int before, int after) {

    this.targets = targets;
    this.passages = passages;
    this.before = before;
    this.after = after;
  }

  public @Nullable FoundLine next() {
    boolean pending =
        cursor != null
            && (midLine
                || pendingContextLines > 0
                || !continuingHits.isEmpty()
                || cursor.position.bytes() <= pendingUntilByte);
    return (pending && hasText()) || (seekNextHit() && hasText()) ? readPart() : null;
  }

  private ReadPosition cursor() {
    return requireNonNull(cursor);
  }

  /** Moves on to the next passage if this one is used up, and says whether the text goes on. */
  private boolean hasText() {
    while (cursor().offset == cursor().passage.length()) {
      Passage next = passages.after(cursor().passage);
      if (next == null) {
        return false;
      }
      cursor = new ReadPosition(targets, next);
      passages.releaseBefore(next);
    }
    return true;
  }

  /**
   * Moves the cursor to the first context line of the next hit, unless it is already past that
   * line.
   */
  private boolean seekNextHit() {
    pendingContextLines = 0;
    ReadPosition old = cursor;
    boolean hitInSamePassage = old != null && old.hits.hasNext();
    Passage passage =
        old != null && hitInSamePassage
            ? old.passage
            : passages.nextWithMatches(old == null ? null : old.passage);
    if (passage == null) {
      return false;
    }
    int at = old != null && hitInSamePassage ? old.hits.nextStart() : passage.spans().start(0);
    pendingUntilByte = passage.startByte() + at;
    boolean sameText = old != null && old.passage.origin().isSameText(passage.origin());
    long firstUnreadByte = old != null && sameText ? old.position.bytes() : 0;
    for (long breaksLeft = before + 1L; ; ) {
      int from = (int) Math.max(0, firstUnreadByte - passage.startByte());
      int lineBreak = LineBreaks.lastBreak(passage.bytes(), from, at);
      if (lineBreak >= 0) {
        at = lineBreak;
        if (--breaksLeft == 0) {
          at++;
          break;
        }
      } else if (passage.startByte() <= firstUnreadByte
          || (breaksLeft == 1 && passage.position().column() == 0)) {
        at = from;
        break;
      } else {
        passage = passages.before(passage);
        at = passage.length();
      }
    }
    if (old == null || !sameText || old.passage.startByte() != passage.startByte()) {
      cursor = new ReadPosition(targets, passage);
    }
    cursor().moveTo(at);
    return true;
  }

  private FoundLine readPart() {
    TextOrigin origin = cursor().passage.origin();
    TextPosition start = cursor().position;
    List<Hit> hits = new ArrayList<>(continuingHits);
    part.clear();
    boolean ends;
    do {
      ends = takeFromPassage(hits) || !hasText();
    } while (!ends && part.length() < MAX_PART_BYTES);

    boolean starts = !midLine;
    if (starts) {
      inContext = hits.isEmpty() && (ends || !hitLaterInLine());
    }
    if (ends) {
      pendingContextLines = inContext ? Math.max(0, pendingContextLines - 1) : after;
    }
    midLine = !ends;
    continuingHits = new ArrayList<>();
    for (Hit hit : hits) {
      if (hit.end() > cursor().position.chars()) {
        continuingHits.add(hit);
      }
    }
    String text = Utf8.decode(part.bytes(), 0, part.length());
    return new FoundLine(
        origin,
        start.line() + 1,
        start.chars(),
        text,
        Collections.unmodifiableList(hits),
        inContext,
        starts,
        ends);
  }

  /**
   * Appends the rest of the line, as far as the passage and the size of a part allow. Returns
   * whether the line ended.
   */
  private boolean takeFromPassage(List<Hit> hits) {
    ReadPosition at = cursor();
    byte[] bytes = at.passage.bytes();
    int length = at.passage.length();
    int limit =
        Utf8.ceiling(bytes, Math.min(length, at.offset + MAX_PART_BYTES - part.length()), length);
    int lineBreak = LineBreaks.firstBreak(bytes, at.offset, limit);
    part.append(bytes, at.offset, lineBreak < 0 ? limit : lineBreak);
    at.hits.moveTo(at.offset, at.position);
    at.moveTo(lineBreak < 0 ? limit : lineBreak + 1);
    while (at.hits.hasNext() && at.hits.nextStart() < at.offset) {
      hits.add(at.hits.take());
    }
    return lineBreak >= 0;
  }

  /**
   * Returns whether the rest of a long line has a hit. Its first part must already say whether it
   * is a context line.
   */
  private boolean hitLaterInLine() {
    Passage passage = cursor().passage;
    int from = cursor().offset;
    int hit = cursor().hits.hasNext() ? cursor().hits.nextStart() : -1;
    while (true) {
      int lineBreak = LineBreaks.firstBreak(passage.bytes(), from, passage.length());
      if (hit >= 0 || lineBreak >= 0) {
        return hit >= 0 && (lineBreak < 0 || hit <= lineBreak);
      }
      passage = passages.after(passage);
      if (passage == null) {
        return false;
      }
      from = 0;
      hit = passage.spans().size() > 0 ? passage.spans().start(0) : -1;
    }
  }
}
