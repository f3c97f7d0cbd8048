package dev.nearfind.result.select;

import dev.nearfind.result.passage.LooseMargins;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives each passage that has matches its {@link LooseMargins}. An index reads them from its store,
 * and a scan is asked for every passage. A margin reaches across any amount of text with no letter
 * or digit, so what is known of both margins is kept from one passage to the next.
 */
final class MarginReader extends PassageFilter {
  private final ReadAhead passages;
  private final @Nullable NeighbourReader neighbours;
  private boolean keepsEmptyPassages;
  private @Nullable TextOrigin currentText;

  /** The margin that ends at byte {@link #earlierEnd} of the text. */
  private String earlier = "";

  private long earlierEnd;

  /** The margin that starts at any byte from {@link #laterFrom} to {@link #laterUntil}. */
  private String later = "";

  private long laterFrom;
  private long laterUntil = -1;

  MarginReader(PassageSource source, long maxMemory) {
    super(source);
    passages = new ReadAhead(source, maxMemory);
    neighbours = source.neighbourReader();
  }

  @Override
  public void start(NeededText wanted) {
    keepsEmptyPassages = wanted != NeededText.NOTHING;
    source.start(NeededText.CONTEXT_LINES);
  }

  @Override
  public @Nullable Passage next() {
    for (Passage passage; (passage = passages.next()) != null; ) {
      if (currentText == null || !currentText.isSameText(passage.origin())) {
        currentText = passage.origin();
        earlier = "";
        earlierEnd = 0;
        laterUntil = -1;
      }
      boolean hasMatches = passage.spans().size() > 0;
      if (hasMatches || neighbours == null) {
        String before = before(passage);
        earlier = LooseMargins.endOf(before + looseEnd(passage));
        earlierEnd = passage.endByte();
        if (hasMatches) {
          return passage.withMargins(new LooseMargins(before, after(passage)));
        } else if (keepsEmptyPassages) {
          return passage;
        }
      }
    }
    return null;
  }

  private String before(Passage passage) {
    String margin = "";
    Passage first = passage;
    while (neighbours != null && first.startByte() > earlierEnd && !LooseMargins.isFull(margin)) {
      first = neighbours.before(first);
      margin = looseEnd(first) + margin;
    }
    return LooseMargins.endOf(earlier + margin);
  }

  private String after(Passage passage) {
    long from = passage.startByte() + passage.bytes().length;
    if (from >= laterFrom && from <= laterUntil) {
      return later;
    }
    laterFrom = from;
    laterUntil = from;
    String margin = "";
    Iterator<Passage> waiting = passages.waiting();
    for (Passage last = passage; !last.last() && !LooseMargins.isFull(margin); ) {
      if (neighbours != null) {
        last = neighbours.after(last);
      } else if (waiting.hasNext()) {
        last = waiting.next();
      } else {
        waiting = Collections.emptyIterator();
        last = passages.readLater(passage.origin());
        if (last == null) {
          break;
        }
      }
      margin += looseStart(last, (int) Math.clamp(from - last.startByte(), 0, last.length()));
      laterUntil = margin.isEmpty() ? Math.max(from, last.endByte()) : laterUntil;
    }
    later = LooseMargins.startOf(margin);
    return later;
  }

  private static String looseEnd(Passage passage) {
    int from = LooseMargins.reachBackwards(passage.bytes(), 0, passage.length());
    return LooseCharacters.reduce(Utf8.decode(passage.bytes(), from, passage.length()));
  }

  private static String looseStart(Passage passage, int from) {
    int to = LooseMargins.reachForwards(passage.bytes(), from, passage.length());
    return LooseCharacters.reduce(Utf8.decode(passage.bytes(), from, to));
  }

  @Override
  public void close() {
    passages.close();
  }
}
