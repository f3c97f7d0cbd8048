package dev.nearfind.result;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Hit;
import dev.nearfind.passage.Passage;
import dev.nearfind.passage.TextOrigin;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import dev.nearfind.verify.Targets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts the lines that matches touch, and their context, out of a tape. */
final class LineExtractor {
  private static final int MAX_PART_BYTES = 64 << 10;

  private final Targets targets;
  private final PassageCursor tape;
  private final int before;
  private final int after;
  private final int maxPartBytes;
  private final Utf8Buffer part = new Utf8Buffer();

  /** The cursor: the first byte that has been neither delivered nor passed over. */
  private @Nullable Cursor cursor;

  /** Lines are owed up to this byte, for the hits that run on, and as context after a hit. */
  private long owedUntil = -1;

  private List<Hit> runningOn = List.of();
  private int contextOwed;
  private boolean midLine;
  private boolean inContext;

  private static final class Cursor {
    final Passage passage;
    final HitCursor hits;
    TextPosition position;
    int offset;

    Cursor(Targets targets, Passage passage) {
      this.passage = passage;
      hits = new HitCursor(targets, passage);
      position = passage.position();
    }

    void moveTo(int target) {
      position = position.after(passage.bytes(), offset, target);
      offset = target;
    }
  }

  LineExtractor(Targets targets, PassageCursor tape, int before, int after) {
    this(targets, tape, before, after, MAX_PART_BYTES);
  }

  LineExtractor(Targets targets, PassageCursor tape, int before, int after, int maxPartBytes) {
    this.targets = targets;
    this.tape = tape;
    this.before = before;
    this.after = after;
    this.maxPartBytes = maxPartBytes;
  }

  @Nullable FoundLine next() {
    boolean owed =
        cursor != null
            && (midLine
                || contextOwed > 0
                || !runningOn.isEmpty()
                || cursor.position.bytes() <= owedUntil);
    return (owed && hasText()) || (seekNextHit() && hasText()) ? cutPart() : null;
  }

  private Cursor cursor() {
    return requireNonNull(cursor);
  }

  /** Moves on to the next passage if this one is used up, and says whether the text goes on. */
  private boolean hasText() {
    while (cursor().offset == cursor().passage.length()) {
      Passage next = tape.after(cursor().passage);
      if (next == null) {
        return false;
      }
      cursor = new Cursor(targets, next);
      tape.printing(next);
    }
    return true;
  }

  /**
   * Puts the cursor at the first line of the next hit's context, unless it is past that already.
   */
  private boolean seekNextHit() {
    contextOwed = 0;
    Cursor old = cursor;
    boolean here = old != null && old.hits.hasNext();
    Passage passage =
        old != null && here ? old.passage : tape.nextWithMatches(old == null ? null : old.passage);
    if (passage == null) {
      return false;
    }
    int at = old != null && here ? old.hits.nextStart() : passage.spans().start(0);
    owedUntil = passage.startByte() + at;
    boolean sameText = old != null && old.passage.origin().isSameText(passage.origin());
    long floor = old != null && sameText ? old.position.bytes() : 0;
    for (long breaksLeft = before + 1L; ; ) {
      int from = (int) Math.max(0, floor - passage.startByte());
      int lineBreak = LineBreaks.lastBreak(passage.bytes(), from, at);
      if (lineBreak >= 0) {
        at = lineBreak;
        if (--breaksLeft == 0) {
          at++;
          break;
        }
      } else if (passage.startByte() <= floor
          || (breaksLeft == 1 && passage.position().column() == 0)) {
        at = from;
        break;
      } else {
        passage = tape.before(passage);
        at = passage.length();
      }
    }
    if (old == null || !sameText || old.passage.startByte() != passage.startByte()) {
      cursor = new Cursor(targets, passage);
    }
    cursor().moveTo(at);
    return true;
  }

  private FoundLine cutPart() {
    TextOrigin origin = cursor().passage.origin();
    TextPosition start = cursor().position;
    List<Hit> hits = new ArrayList<>(runningOn);
    part.clear();
    boolean ends;
    do {
      ends = takeFromPassage(hits) || !hasText();
    } while (!ends && part.length() < maxPartBytes);

    boolean starts = !midLine;
    if (starts) {
      inContext = hits.isEmpty() && (ends || !hitLaterInLine());
    }
    if (ends) {
      contextOwed = inContext ? Math.max(0, contextOwed - 1) : after;
    }
    midLine = !ends;
    runningOn = new ArrayList<>();
    for (Hit hit : hits) {
      if (hit.end() > cursor().position.chars()) {
        runningOn.add(hit);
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
   * Adds as much of the line as the passage has and the part holds; says whether the line ended.
   */
  private boolean takeFromPassage(List<Hit> hits) {
    Cursor at = cursor();
    byte[] bytes = at.passage.bytes();
    int length = at.passage.length();
    int limit =
        Utf8.ceiling(bytes, Math.min(length, at.offset + maxPartBytes - part.length()), length);
    int lineBreak = LineBreaks.firstBreak(bytes, at.offset, limit);
    part.append(bytes, at.offset, lineBreak < 0 ? limit : lineBreak);
    at.hits.moveTo(at.offset, at.position);
    at.moveTo(lineBreak < 0 ? limit : lineBreak + 1);
    while (at.hits.hasNext() && at.hits.nextStart() < at.offset) {
      hits.add(at.hits.take());
    }
    return lineBreak >= 0;
  }

  /** Looks along a long line, since its first part has to say whether the line is only context. */
  private boolean hitLaterInLine() {
    Passage passage = cursor().passage;
    int from = cursor().offset;
    int hit = cursor().hits.hasNext() ? cursor().hits.nextStart() : -1;
    while (true) {
      int lineBreak = LineBreaks.firstBreak(passage.bytes(), from, passage.length());
      if (hit >= 0 || lineBreak >= 0) {
        return hit >= 0 && (lineBreak < 0 || hit <= lineBreak);
      }
      passage = tape.after(passage);
      if (passage == null) {
        return false;
      }
      from = 0;
      hit = passage.spans().size() > 0 ? passage.spans().start(0) : -1;
    }
  }
}
