package dev.nearfind.result;

import dev.nearfind.text.Position;
import dev.nearfind.text.Utf8;
import dev.nearfind.verify.Spans;
import dev.nearfind.verify.Targets;

/** Goes through the matches of a passage, and works out where each is. */
final class HitCursor {
  private final Targets targets;
  private final Passage passage;
  private Position position;
  private int offset;
  private int next;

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

  void skip() {
    next++;
  }

  FoundHit take() {
    Spans spans = passage.spans();
    int start = nextStart();
    position = position.after(passage.bytes(), offset, start);
    offset = start;
    String text = Utf8.decode(passage.bytes(), start, spans.end(next));
    return new FoundHit(
        targets, spans.target(next), passage.origin(), position, text, spans.errors(next++));
  }
}
