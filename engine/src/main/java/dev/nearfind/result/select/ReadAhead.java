package dev.nearfind.result.select;

import dev.nearfind.result.passage.Passage;
import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.PassageSpool;
import dev.nearfind.result.passage.TextOrigin;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Lets a filter look at the later passages of a text before it passes on the current one. They wait
 * in a spool, so memory stays bounded however far it looks.
 */
final class ReadAhead implements AutoCloseable {
  private final PassageSource source;
  private final PassageSpool spool;
  private final Deque<PassageSpool.Handle> waiting = new ArrayDeque<>();

  /** The latest passage from the source, if it is of another text than those that wait. */
  private @Nullable Passage startOfNextText;

  /** Whether all passages of the current text have been taken from the source. */
  private boolean textEnded;

  private boolean sourceEnded;

  ReadAhead(PassageSource source, long maxMemory) {
    this.source = source;
    spool = new PassageSpool(maxMemory);
  }

  /** Returns whether {@link #next} will give a passage that {@link #readLater} has given. */
  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  /** Moves to the next passage, and returns it. */
  @Nullable Passage next() {
    if (!waiting.isEmpty()) {
      return spool.take(waiting.remove());
    }
    Passage passage = startOfNextText != null ? startOfNextText : fromSource();
    startOfNextText = null;
    textEnded = passage == null || passage.last();
    return passage;
  }

  /** Reads one more passage of the current text, and returns it; null if there is none. */
  @Nullable Passage readLater(TextOrigin current) {
    Passage passage = textEnded ? null : fromSource();
    if (passage != null && passage.origin().isSameText(current)) {
      waiting.add(spool.put(passage));
      textEnded = passage.last();
      return passage;
    }
    startOfNextText = passage != null ? passage : startOfNextText;
    textEnded = true;
    return null;
  }

  /** Returns the passages that have been read ahead, in order. */
  Iterator<Passage> waiting() {
    return waiting.stream().map(spool::get).iterator();
  }

  private @Nullable Passage fromSource() {
    Passage passage = sourceEnded ? null : source.next();
    sourceEnded = passage == null;
    return passage;
  }

  @Override
  public void close() {
    try (source) {
      spool.close();
    }
  }
}
