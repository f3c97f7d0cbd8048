package dev.nearfind.text.unicode;

/** The inner loop of {@link LooseText}, which writes the loose form of a short range of UTF-8. */
interface LooseReducer {
  /**
   * Returns the index after what it wrote. The output needs room for the longest loose form of each
   * character, and for 64 bytes more, which may be overwritten.
   */
  int reduce(byte[] text, int from, int to, byte[] out, int at);

  static LooseReducer of(boolean vectors) {
    return vectors ? VectorLooseReducer.create() : new ScalarLooseReducer();
  }
}
