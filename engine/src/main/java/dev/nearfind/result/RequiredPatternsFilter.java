package dev.nearfind.result;

import dev.nearfind.passage.Passage;
import dev.nearfind.passage.PassageSource;
import dev.nearfind.passage.PassageSpool;
import dev.nearfind.passage.TextOrigin;
import dev.nearfind.verify.Targets;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Holds back the passages of a document, or of a record, until it meets the query's conditions. */
final class RequiredPatternsFilter implements AutoCloseable {
  private final PassageSource source;
  private final Targets targets;
  private final boolean open;
  private final PassageSpool spool = new PassageSpool();
  private final Deque<PassageSpool.Ticket> held = new ArrayDeque<>();
  private @Nullable TextOrigin unit;
  private PatternConditions conditions;
  private boolean releasing;
  private @Nullable Passage ahead;

  RequiredPatternsFilter(PassageSource source, Targets targets) {
    this.source = source;
    this.targets = targets;
    open = !PatternConditions.apply(targets.query());
    conditions = new PatternConditions(targets);
  }

  @Nullable Passage next() {
    if (open) {
      return source.next();
    }
    while (!releasing || held.isEmpty()) {
      releasing = false;
      Passage passage = ahead != null ? ahead : source.next();
      ahead = null;
      if (passage != null && unit != null && isSameUnit(unit, passage.origin())) {
        hold(passage);
        releasing = conditions.areMetForGood();
      } else if (!held.isEmpty() && conditions.areMet()) {
        ahead = passage;
        releasing = true;
      } else if (passage == null) {
        return null;
      } else {
        dropHeld();
        conditions = new PatternConditions(targets);
        unit = passage.origin();
        ahead = passage;
      }
    }
    return spool.take(held.remove());
  }

  private static boolean isSameUnit(TextOrigin a, TextOrigin b) {
    return a.record() == b.record() && a.document().equals(b.document());
  }

  private void hold(Passage passage) {
    conditions.see(passage.spans());
    if (!conditions.areBroken()) {
      held.add(spool.put(passage));
      return;
    }
    dropHeld();
    if (passage.origin().record() == 0) {
      source.skip(passage.origin().document());
    }
  }

  private void dropHeld() {
    while (!held.isEmpty()) {
      spool.discard(held.remove());
    }
  }

  @Override
  public void close() {
    spool.close();
  }
}
