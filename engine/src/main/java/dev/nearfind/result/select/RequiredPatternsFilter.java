package dev.nearfind.result.select;

import dev.nearfind.match.pattern.Targets;
import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.result.passage.TextOrigin;
import dev.nearfind.result.passage.WholeDocument;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Passes on only the records, or the {@linkplain WholeDocument whole documents}, that have every
 * required pattern and no excluded one. Their passages wait until that is known. The attachments of
 * a mailbox come after all its messages, so many whole documents can be undecided at once.
 */
final class RequiredPatternsFilter extends PassageFilter {
  private record Waiting(
      PassageSpool.Handle passage, WholeDocument unit, PatternConditions conditions) {}

  private final Targets targets;
  private final PassageSpool spool;
  private final Deque<Waiting> waiting = new ArrayDeque<>();

  /** The conditions of each unit that may get more passages, oldest first. */
  private final SequencedMap<WholeDocument, PatternConditions> open = new LinkedHashMap<>();

  /** The origin of the latest passage, or null before the first and after the last. */
  private @Nullable TextOrigin latest;

  private long latestRecord;
  private boolean ended;

  RequiredPatternsFilter(PassageSource source, Targets targets, PassageSpool spool) {
    super(source);
    this.spool = spool;
    this.targets = targets;
  }

  @Override
  public @Nullable Passage next() {
    while (!waiting.isEmpty() || !ended) {
      Waiting first = waiting.peek();
      if (first == null || !isDecided(first)) {
        readPassage();
      } else if (waiting.remove().conditions().areMet()) {
        return spool.take(first.passage());
      } else {
        spool.discard(first.passage());
      }
    }
    return null;
  }

  private boolean isDecided(Waiting passage) {
    PatternConditions conditions = passage.conditions();
    return conditions.areViolated() || conditions.areIrrevocablyMet() || hasEnded(passage.unit());
  }

  private boolean hasEnded(WholeDocument unit) {
    return latest == null || !unit.mayContinueAfter(latest.document(), latestRecord);
  }

  private void readPassage() {
    Passage passage = source.next();
    ended = passage == null;
    latestRecord = passage == null ? 0 : recordOf(passage.origin());
    latest = passage == null ? null : passage.origin();
    while (!open.isEmpty() && hasEnded(open.firstEntry().getKey())) {
      open.pollFirstEntry();
    }
    if (passage != null) {
      add(passage);
    }
  }

  /** The hidden fields of a plain document are stored as record 1, and are judged with its text. */
  private long recordOf(TextOrigin next) {
    boolean followsPlainText =
        latest != null && latestRecord == 0 && latest.document().equals(next.document());
    return followsPlainText && next.record() == 1 && next.field() != null ? 0 : next.record();
  }

  private void add(Passage passage) {
    TextOrigin origin = passage.origin();
    WholeDocument unit =
        targets.query().judgesWholeDocuments()
            ? origin.wholeOrRecord()
            : new WholeDocument(origin.document(), latestRecord, /* mayHaveMembers= */ false);
    PatternConditions conditions = open.get(unit);
    if (conditions == null) {
      conditions = new PatternConditions(targets);
      open.put(unit, conditions);
    }
    conditions.addMatches(passage.spans());
    if (!conditions.areViolated()) {
      waiting.add(new Waiting(spool.put(passage), unit, conditions));
    } else if (origin.record() == 0 && origin.field() == null) {
      source.skip(origin.document());
    }
  }

  @Override
  public void close() {
    try (source) {
      spool.close();
    }
  }
}
