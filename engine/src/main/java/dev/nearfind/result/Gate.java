package dev.nearfind.result;

import dev.nearfind.verify.Targets;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Holds back the passages of a document, or of a record, until it meets the query's conditions. */
final class Gate implements AutoCloseable {
  private final Passages source;
  private final Targets targets;
  private final boolean open;
  private final Spool spool = new Spool();
  private final Deque<Spool.Ticket> held = new ArrayDeque<>();
  private @Nullable Origin unit;
  private Conditions conditions;
  private boolean releasing;
  private @Nullable Passage ahead;

  Gate(Passages source, Targets targets) {
    this.source = source;
    this.targets = targets;
    open = !Conditions.apply(targets.query());
    conditions = new Conditions(targets);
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
        conditions = new Conditions(targets);
        unit = passage.origin();
        ahead = passage;
      }
    }
    return spool.take(held.remove());
  }

  private static boolean isSameUnit(Origin a, Origin b) {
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
