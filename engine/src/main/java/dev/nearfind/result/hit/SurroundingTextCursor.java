package dev.nearfind.result.hit;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.select.HitLimiter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the passages that have matches, and gathers the text on both sides of each for
 * {@link dev.nearfind.SearchOptions#withAround}. An index reads that text from its store. A scan
 * supplies every passage, so the few on either side of the current one are kept.
 */
public final class SurroundingTextCursor {
  private final Targets targets;
  private final HitLimiter limiter;
  private final PassageSource.@Nullable NeighbourReader neighbourReader;
  private final int characters;

  /** The most bytes that the characters on one side of a match can take. */
  private final int marginBytes;

  private final Deque<Passage> earlier = new ArrayDeque<>();
  private final Deque<Passage> later = new ArrayDeque<>();

  public SurroundingTextCursor(
      Targets targets,
      HitLimiter limiter,
      PassageSource.@Nullable NeighbourReader neighbourReader,
      int characters) {
    this.targets = targets;
    this.limiter = limiter;
    this.neighbourReader = neighbourReader;
    this.characters = characters;
    marginBytes = characters * Utf8.MAX_CHARACTER_BYTES;
  }

  /** Returns the hits of the next passage that has any, or null at the end. */
  public @Nullable HitCursor next() {
    while (true) {
      Passage passage = later.isEmpty() ? limiter.next() : later.remove();
      if (passage == null) {
        return null;
      }
      dropUnneededBefore(passage);
      SurroundingText text = passage.spans().size() == 0 ? null : gather(passage);
      if (neighbourReader == null) {
        earlier.add(passage);
      }
      if (text != null) {
        return new HitCursor(targets, passage, text);
      }
    }
  }

  private void dropUnneededBefore(Passage passage) {
    while (!earlier.isEmpty()
        && (!earlier.element().origin().isSameText(passage.origin())
            || earlier.element().endByte() <= passage.startByte() - marginBytes)) {
      earlier.remove();
    }
  }

  private SurroundingText gather(Passage passage) {
    Utf8Buffer text = new Utf8Buffer();
    for (Passage before : passagesBefore(passage)) {
      text.append(before.bytes(), 0, before.length());
    }
    int passageOffset = text.length();
    text.append(passage.bytes(), 0, passage.length());
    int lastEnd = 0;
    for (int i = 0; i < passage.spans().size(); i++) {
      lastEnd = Math.max(lastEnd, passage.spans().end(i));
    }
    for (Passage after : passagesAfter(passage, passage.startByte() + lastEnd + marginBytes)) {
      if (after.origin().isSameText(passage.origin())) {
        text.append(after.bytes(), 0, after.length());
      }
    }
    return new SurroundingText(text, passageOffset, characters);
  }

  private Deque<Passage> passagesBefore(Passage passage) {
    if (neighbourReader == null) {
      return earlier;
    }
    Deque<Passage> read = new ArrayDeque<>();
    long needed = Math.max(0, passage.startByte() + passage.spans().start(0) - marginBytes);
    for (Passage first = passage; first.startByte() > needed; read.addFirst(first)) {
      first = neighbourReader.before(first);
    }
    return read;
  }

  /** Returns the passages that follow, up to this byte of the text or to its end. */
  private Deque<Passage> passagesAfter(Passage passage, long needed) {
    Deque<Passage> read = neighbourReader == null ? later : new ArrayDeque<>();
    Passage last = read.isEmpty() ? passage : read.getLast();
    while (last.origin().isSameText(passage.origin()) && !last.last() && last.endByte() < needed) {
      last = neighbourReader == null ? limiter.nextIgnoringLimits() : neighbourReader.after(last);
      if (last == null) {
        break;
      }
      read.add(last);
    }
    return read;
  }
}
