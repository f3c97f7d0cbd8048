package dev.nearfind.result;

import static java.util.Objects.requireNonNull;

import dev.nearfind.passage.Passage;
import dev.nearfind.passage.PassageSource;
import dev.nearfind.passage.PassageSpool;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One text at a time, as passages that can be walked forwards and backwards. An index fills the
 * gaps between passages from its store. A scan has no gaps, and cannot read anything again, so what
 * may yet be printed is kept.
 */
final class PassageCursor implements AutoCloseable {
  private final HitLimiter selection;
  private final PassageSource.@Nullable Stored stored;
  private final int linesBefore;
  private final PassageSpool spool = new PassageSpool();

  /** Passages of the current text, by their first byte. */
  private final NavigableMap<Long, PassageSpool.Ticket> held = new TreeMap<>();

  private @Nullable Passage ahead;

  PassageCursor(HitLimiter selection, PassageSource.@Nullable Stored stored, int linesBefore) {
    this.selection = selection;
    this.stored = stored;
    this.linesBefore = linesBefore;
  }

  /** Returns the first passage with matches after the one given, in any text. */
  @Nullable Passage nextWithMatches(@Nullable Passage current) {
    if (current != null) {
      for (PassageSpool.Ticket ticket : held.tailMap(current.startByte(), false).values()) {
        if (ticket.spans() > 0) {
          return spool.get(ticket);
        }
      }
    }
    while (true) {
      Passage passage = ahead != null ? ahead : selection.next();
      ahead = null;
      if (passage == null) {
        return null;
      }
      hold(passage);
      forgetBefore(passage);
      if (passage.spans().size() > 0) {
        return passage;
      }
    }
  }

  /** Returns the passage that ends where this one starts, which must not be its text's start. */
  Passage before(Passage passage) {
    Map.Entry<Long, PassageSpool.Ticket> earlier = held.lowerEntry(passage.startByte());
    return earlier != null && earlier.getValue().head().endByte() == passage.startByte()
        ? spool.get(earlier.getValue())
        : requireNonNull(stored).before(passage);
  }

  /** Returns the passage that starts where this one ends, or null at the end of its text. */
  @Nullable Passage after(Passage passage) {
    if (passage.last()) {
      return null;
    }
    PassageSpool.Ticket ticket = held.get(passage.endByte());
    if (ticket != null) {
      return spool.get(ticket);
    }
    if (ahead == null) {
      ahead = stored != null ? selection.next() : selection.nextForItsText();
    }
    Passage next = ahead;
    if (next != null
        && next.origin().isSameText(passage.origin())
        && next.startByte() == passage.endByte()) {
      ahead = null;
      hold(next);
      return next;
    }
    return stored == null ? null : stored.after(passage);
  }

  /** Drops what lies wholly before a passage that is being printed. */
  void printing(Passage passage) {
    while (!held.isEmpty() && held.firstKey() < passage.startByte()) {
      spool.discard(held.pollFirstEntry().getValue());
    }
  }

  private void hold(Passage passage) {
    while (!held.isEmpty()
        && !held.firstEntry().getValue().head().origin().isSameText(passage.origin())) {
      spool.discard(held.pollFirstEntry().getValue());
    }
    held.put(passage.startByte(), spool.put(passage));
  }

  /** Drops the passages that end before the context of any line in this one. */
  private void forgetBefore(Passage passage) {
    long needed = passage.position().line() - linesBefore;
    for (var second = held.higherEntry(held.firstKey());
        second != null && second.getValue().head().position().line() < needed;
        second = held.higherEntry(held.firstKey())) {
      spool.discard(held.pollFirstEntry().getValue());
    }
  }

  @Override
  public void close() {
    spool.close();
  }
}
