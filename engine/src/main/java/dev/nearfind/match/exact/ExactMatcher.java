package dev.nearfind.match.exact;

/** Finds every occurrence of some distinct byte strings, its needles. Thread-safe. */
public interface ExactMatcher {
  /** Receives occurrences. */
  interface Sink {
    void found(int needle, int start);

    /** The same from a matcher that has the end at hand, which spares the sink a cache miss. */
    default void found(int needle, int start, int end) {
      found(needle, start);
    }

    /** Called between the steps of slow work. It may throw to end the search. */
    default void checkpoint() {}

    /** Returns working space for a matcher. A sink that sees many texts keeps one for all. */
    default FingerprintBatch batch() {
      return new FingerprintBatch();
    }
  }

  /** Reports each occurrence that lies wholly within a range once, in no particular order. */
  void find(byte[] text, int from, int to, Sink sink);
}
