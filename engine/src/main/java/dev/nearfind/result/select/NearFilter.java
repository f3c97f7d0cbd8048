package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.text.Utf8;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the matches that have a {@linkplain Query#near nearby pattern} within so many characters,
 * and removes the occurrences of those patterns. It reads ahead only until every match of the
 * current passage is decided.
 */
final class NearFilter extends PassageFilter {
  private final Targets targets;
  private final int within;
  private final ReadAhead passages;

  /** Where the nearby patterns that may still matter start and end, in characters of the text. */
  private final TreeSet<Long> starts = new TreeSet<>();

  private final TreeSet<Long> ends = new TreeSet<>();

  /** Every nearby pattern that starts before this character has been noted. */
  private long notedUntil;

  private @Nullable TextOrigin currentText;
  private boolean keepsEmptyPassages;

  NearFilter(PassageSource source, Targets targets, long maxMemory) {
    super(source);
    this.targets = targets;
    within = targets.query().nearWithin();
    passages = new ReadAhead(source, maxMemory);
  }

  @Override
  public void start(NeededText wanted) {
    keepsEmptyPassages = wanted != NeededText.NOTHING && source.neighbourReader() == null;
    source.start(wanted);
  }

  @Override
  public @Nullable Passage next() {
    while (true) {
      boolean isNoted = passages.hasWaiting();
      Passage passage = passages.next();
      if (passage == null) {
        return null;
      }
      forgetBefore(passage);
      if (passage.spans().size() > 0) {
        CharacterOffsets offsets = new CharacterOffsets(passage);
        if (!isNoted) {
          note(passage, offsets);
        }
        passage = keepNear(passage, offsets);
      }
      if (passage.spans().size() > 0 || keepsEmptyPassages) {
        return passage;
      }
    }
  }

  private void forgetBefore(Passage passage) {
    if (currentText == null || !currentText.isSameText(passage.origin())) {
      currentText = passage.origin();
      starts.clear();
      ends.clear();
      notedUntil = 0;
    }
    long first = passage.position().characters();
    starts.headSet(first).clear();
    Long closest = ends.floor(first);
    if (closest != null) {
      ends.headSet(closest).clear();
    }
  }

  private void note(Passage passage, CharacterOffsets offsets) {
    SpanList spans = passage.spans();
    for (int i = 0; i < spans.size(); i++) {
      if (targets.isNearby(spans.target(i))) {
        starts.add(offsets.of(spans.start(i)));
        ends.add(offsets.of(spans.end(i)));
      }
    }
    notedUntil = offsets.of(passage.length());
  }

  private Passage keepNear(Passage passage, CharacterOffsets offsets) {
    SpanList spans = passage.spans();
    return passage.filterMatches(
        i -> {
          if (targets.isExcluded(spans.target(i))) {
            return !targets.isNearby(spans.target(i));
          }
          return isAfterOne(offsets.of(spans.start(i)))
              || isBeforeOne(offsets.of(spans.end(i)), passage.origin());
        });
  }

  private boolean isAfterOne(long matchStart) {
    Long end = ends.floor(matchStart);
    return end != null && matchStart - end <= within;
  }

  private boolean isBeforeOne(long matchEnd, TextOrigin text) {
    Long start = starts.ceiling(matchEnd);
    while (start == null && notedUntil <= matchEnd + within) {
      Passage later = passages.readLater(text);
      if (later == null) {
        return false;
      }
      note(later, new CharacterOffsets(later));
      start = starts.ceiling(matchEnd);
    }
    return start != null && start - matchEnd <= within;
  }

  @Override
  public void close() {
    passages.close();
  }

  /** Turns byte offsets in a passage into character offsets in its text. */
  private static final class CharacterOffsets {
    private final long first;

    /** The characters before each byte, or null if the passage is ASCII. */
    private final int @Nullable [] before;

    CharacterOffsets(Passage passage) {
      byte[] bytes = passage.bytes();
      first = passage.position().characters();
      before = Utf8.isAscii(bytes, 0, bytes.length) ? null : new int[bytes.length + 1];
      for (int at = 0; before != null && at < bytes.length; at++) {
        before[at + 1] = before[at] + (Utf8.continues(bytes[at]) ? 0 : 1);
      }
    }

    long of(int offset) {
      return first + (before == null ? offset : before[offset]);
    }
  }
}
