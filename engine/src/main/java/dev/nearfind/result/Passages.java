package dev.nearfind.result;

import org.jspecify.annotations.Nullable;

/** Delivers the passages of a search that have matches, in order, to one thread. */
public interface Passages extends AutoCloseable {
  /** Text that can be read again, at either side of a passage. */
  interface Stored {
    /** Returns the text just before a passage that does not start its text, with no matches. */
    Passage before(Passage passage);

    /** Returns the text just after a passage that does not end its text, with no matches. */
    Passage after(Passage passage);
  }

  /**
   * Starts the work.
   *
   * @param withText whether the text around matches is wanted. If it is not {@link #stored}, the
   *     passages without matches are then delivered too, except of texts that are known to have
   *     none
   */
  void start(boolean withText);

  @Nullable Passage next();

  /** Hints that no more of a document is wanted. */
  void skip(String document);

  default @Nullable Stored stored() {
    return null;
  }

  /** Says that matches of a text have been chosen for the user. */
  default void chosen(Origin origin) {}

  @Override
  void close();
}
