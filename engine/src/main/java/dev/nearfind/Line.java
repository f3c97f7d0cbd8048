package dev.nearfind;

import java.util.List;

/**
 * A line that holds hits, or a line of context. A line of more than 64 KiB comes in several parts,
 * one after the other, so that a line of any length can be streamed. With {@link
 * SearchOptions#withBest} only the parts that hits overlap are delivered. Immutable.
 */
public interface Line extends Location {
  /** Returns the text of this part, without the line break. */
  String text();

  /**
   * Returns the {@code char} index of this part in its document, record or field, as {@link
   * Hit#start} counts.
   */
  long start();

  /** Returns the hits that overlap this part, in order. They may start or end outside it. */
  List<Hit> hits();

  /** Returns whether the line is only context: no hit touches any part of it. */
  boolean isContext();

  /** Returns whether this part is the first of its line. */
  boolean startsLine();

  /** Returns whether this part is the last of its line. */
  boolean endsLine();
}
