package dev.nearfind.result.lines;

import static java.util.Objects.requireNonNull;

import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.result.select.HitLimiter;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Moves forwards and backwards through the passages of a text, for {@link LineExtractor}. In an
 * index, the text between passages is read from the store. A scan cannot read text again, so its
 * passages are buffered for as long as they may be needed as context.
 */
public final class PassageCursor implements AutoCloseable {
  private final HitLimiter limiter;
  private final PassageSource.@Nullable NeighbourReader neighbourReader;
  private final int linesBefore;
  private final PassageSpool spool = new PassageSpool();

  /** Passages of the current text, by their first byte. */
  private final NavigableMap<Long, PassageSpool.Handle> buffered = new TreeMap<>();

  private @Nullable Passage lookahead;

  public PassageCursor(
      HitLimiter limiter,
      PassageSource.@Nullable NeighbourReader neighbourReader,
      int linesBefore) {
    this.limiter = limiter;
    this.neighbourReader = neighbourReader;
    this.linesBefore = linesBefore;
  }

  /** Returns the first passage with matches after the one given, in any text. */
  @Nullable Passage nextWithMatches(@Nullable Passage current) {
    if (current != null) {
      for (PassageSpool.Handle handle : buffered.tailMap(current.startByte(), false).values()) {
        if (handle.spans() > 0) {
          return spool.get(handle);
        }
      }
    }
    while (true) {
      Passage passage = lookahead != null ? lookahead : limiter.next();
      lookahead = null;
      if (passage == null) {
        return null;
      }
      buffer(passage);
      releaseUnneededContext(passage);
      if (passage.spans().size() > 0) {
        return passage;
      }
    }
  }

  /** Returns the passage that ends where this one starts, which must not be its text's start. */
  Passage before(Passage passage) {
    Map.Entry<Long, PassageSpool.Handle> earlier = buffered.lowerEntry(passage.startByte());
    return earlier != null && earlier.getValue().head().endByte() == passage.startByte()
        ? spool.get(earlier.getValue())
        : requireNonNull(neighbourReader).before(passage);
  }

  /** Returns the passage that starts where this one ends, or null at the end of its text. */
  @Nullable Passage after(Passage passage) {
    if (passage.last()) {
      return null;
    }
    PassageSpool.Handle handle = buffered.get(passage.endByte());
    if (handle != null) {
      return spool.get(handle);
    }
    if (lookahead == null) {
      lookahead = neighbourReader != null ? limiter.next() : limiter.nextIgnoringLimits();
    }
    Passage next = lookahead;
    if (next != null
        && next.origin().isSameText(passage.origin())
        && next.startByte() == passage.endByte()) {
      lookahead = null;
      buffer(next);
      return next;
    }
    return neighbourReader == null ? null : neighbourReader.after(passage);
  }

  /** Releases the buffered passages before this one, whose lines are now being delivered. */
  void releaseBefore(Passage passage) {
    while (!buffered.isEmpty() && buffered.firstKey() < passage.startByte()) {
      spool.discard(buffered.pollFirstEntry().getValue());
    }
  }

  private void buffer(Passage passage) {
    while (!buffered.isEmpty()
        && !buffered.firstEntry().getValue().head().origin().isSameText(passage.origin())) {
      spool.discard(buffered.pollFirstEntry().getValue());
    }
    buffered.put(passage.startByte(), spool.put(passage));
  }

  /** Drops the passages that end before the context of any line in this one. */
  private void releaseUnneededContext(Passage passage) {
    long needed = passage.position().line() - linesBefore;
    for (var second = buffered.higherEntry(buffered.firstKey());
        second != null && second.getValue().head().position().line() < needed;
        second = buffered.higherEntry(buffered.firstKey())) {
      spool.discard(buffered.pollFirstEntry().getValue());
    }
  }

  @Override
  public void close() {
    spool.close();
  }
}
