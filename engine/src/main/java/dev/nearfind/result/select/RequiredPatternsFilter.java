package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.result.passage.TextOrigin;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Passes on only the documents or records that have every required pattern and no excluded one.
 * Their passages are buffered until that is known.
 */
final class RequiredPatternsFilter extends PassageFilter {
  private final Targets targets;

  private final PassageSpool spool;
  private final Deque<PassageSpool.Handle> buffered = new ArrayDeque<>();
  private @Nullable TextOrigin currentRecord;
  private PatternConditions conditions;
  private boolean releasing;
  private @Nullable Passage lookahead;

  RequiredPatternsFilter(PassageSource source, Targets targets, PassageSpool spool) {
    super(source);
    this.spool = spool;
    this.targets = targets;

    conditions = new PatternConditions(targets);
  }

  @Override
  public @Nullable Passage next() {
    while (!releasing || buffered.isEmpty()) {
      releasing = false;
      Passage passage = lookahead != null ? lookahead : source.next();
      lookahead = null;
      if (passage != null
          && currentRecord != null
          && isSameRecord(currentRecord, passage.origin())) {
        buffer(passage);
        releasing = conditions.areIrrevocablyMet();
      } else if (!buffered.isEmpty() && conditions.areMet()) {
        lookahead = passage;
        releasing = true;
      } else if (passage == null) {
        return null;
      } else {
        discardBuffered();
        conditions = new PatternConditions(targets);
        currentRecord = passage.origin();
        lookahead = passage;
      }
    }
    return spool.take(buffered.remove());
  }

  private static boolean isSameRecord(TextOrigin a, TextOrigin b) {
    return a.record() == b.record() && a.document().equals(b.document());
  }

  private void buffer(Passage passage) {
    conditions.addMatches(passage.spans());
    if (!conditions.areViolated()) {
      buffered.add(spool.put(passage));
      return;
    }
    discardBuffered();
    if (passage.origin().record() == 0) {
      source.skip(passage.origin().document());
    }
  }

  private void discardBuffered() {
    while (!buffered.isEmpty()) {
      spool.discard(buffered.remove());
    }
  }

  @Override
  public void close() {
    try (source) {
      spool.close();
    }
  }
}
