package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.window.SpanList;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@link BestPerPlace} to a stream of passages. It reads ahead only as far as the matches
 * of the current passage reach, so its memory does not grow with the text.
 */
final class BestPerPlaceFilter extends PassageFilter {
  private final Targets targets;
  private final Deque<Passage> readAhead = new ArrayDeque<>();
  private @Nullable TextOrigin currentText;
  private BestPerPlace selection;

  BestPerPlaceFilter(PassageSource source, Targets targets) {
    super(source);
    this.targets = targets;
    selection = new BestPerPlace(targets);
  }

  @Override
  public @Nullable Passage next() {
    Passage passage = readAhead.isEmpty() ? source.next() : readAhead.remove();
    if (passage == null || passage.spans().size() == 0) {
      return passage;
    }
    if (currentText == null || !currentText.isSameText(passage.origin())) {
      currentText = passage.origin();
      selection = new BestPerPlace(targets);
    }
    IntList lengths = new IntList();
    SpanList kept =
        selection.select(
            withLaterRivals(passage, lengths),
            lengths,
            passage.spans().size(),
            passage.startByte());
    return passage.withSpans(kept);
  }

  /**
   * Returns the matches of a passage, and those of later passages that may overlap them. It adds
   * the length of each to a list.
   */
  private SpanList withLaterRivals(Passage passage, IntList lengths) {
    long reach = passage.startByte() + passage.bytes().length;
    readAheadTo(passage, reach);
    SpanList spans = new SpanList();
    spans.addAll(passage.spans());
    for (int i = 0; i < spans.size(); i++) {
      lengths.add(lengthOf(passage, i));
    }
    for (Passage later : readAhead) {
      if (later.origin().isSameText(passage.origin()) && later.startByte() < reach) {
        int shift = (int) (later.startByte() - passage.startByte());
        SpanList more = later.spans();
        for (int i = 0; i < more.size() && later.startByte() + more.start(i) < reach; i++) {
          spans.add(more.start(i) + shift, more.end(i) + shift, more.target(i), more.rank(i));
          lengths.add(lengthOf(later, i));
        }
      }
    }
    return spans;
  }

  private int lengthOf(Passage passage, int match) {
    SpanList spans = passage.spans();
    return targets.characters(
        spans.target(match), passage.bytes(), spans.start(match), spans.end(match));
  }

  private void readAheadTo(Passage passage, long reach) {
    Passage last = readAhead.isEmpty() ? passage : readAhead.getLast();
    while (last.origin().isSameText(passage.origin()) && last.endByte() < reach) {
      last = source.next();
      if (last == null) {
        return;
      }
      readAhead.add(last);
    }
  }
}
