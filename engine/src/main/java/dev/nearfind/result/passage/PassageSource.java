package dev.nearfind.result.passage;

import org.jspecify.annotations.Nullable;

/** Supplies a search's passages that have matches, in result order. It is read by one thread. */
public interface PassageSource extends AutoCloseable {
  /**
   * How much text the consumer needs around the matches: none, the matching lines, or context lines
   * too.
   */
  enum NeededText {
    NOTHING,
    MATCHING_LINES,
    CONTEXT_LINES
  }

  /** Reads the text next to a passage from an index. A scan cannot do this. */
  interface NeighbourReader {
    /**
     * Returns the preceding passage, without its matches. The given one must not be the first of
     * its text.
     */
    Passage before(Passage passage);

    /**
     * Returns the following passage, without its matches. The given one must not be the last of its
     * text.
     */
    Passage after(Passage passage);
  }

  /**
   * Starts the search. A source with no {@link #neighbourReader} also supplies the passages that
   * have no match but may hold the text that is needed around one.
   */
  void start(NeededText wanted);

  @Nullable Passage next();

  /** Hints that no more of a document is wanted. */
  void skip(String document);

  default @Nullable NeighbourReader neighbourReader() {
    return null;
  }

  /** Called when matches of a text have passed all filters and limits, and so will be reported. */
  default void onReported(TextOrigin origin) {}

  @Override
  void close();
}
