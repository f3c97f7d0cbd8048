package dev.nearfind.passage;

import org.jspecify.annotations.Nullable;

/** Delivers the passages of a search that have matches, in order, to one thread. */
public interface PassageSource extends AutoCloseable {
  /** How much text is wanted around the matches. */
  enum Around {
    NOTHING,
    THEIR_LINES,
    OTHER_LINES
  }

  /** Text that can be read again, at either side of a passage. */
  interface Stored {
    /** Returns the text just before a passage that does not start its text, with no matches. */
    Passage before(Passage passage);

    /** Returns the text just after a passage that does not end its text, with no matches. */
    Passage after(Passage passage);
  }

  /**
   * Starts the work. If the text is not {@link #stored}, the passages without matches that may hold
   * what is wanted are delivered too.
   */
  void start(Around wanted);

  @Nullable Passage next();

  /** Hints that no more of a document is wanted. */
  void skip(String document);

  default @Nullable Stored stored() {
    return null;
  }

  /** Says that matches of a text have been chosen for the user. */
  default void chosen(TextOrigin origin) {}

  @Override
  void close();
}
