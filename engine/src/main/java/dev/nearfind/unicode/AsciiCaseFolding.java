package dev.nearfind.unicode;

/** The parts of folding that can be done many bytes at a time, and with no branch on the text. */
interface AsciiCaseFolding {
  /**
   * Copies a text to the start of {@code out} with its ASCII folded, and returns how many bytes it
   * took: all but the last few.
   *
   * @param marks gets a bit for each byte of {@code out} that is not ASCII
   */
  int copy(byte[] text, int from, int to, byte[] out, long[] marks);

  /**
   * Adds a bit to {@code kept} for each byte that starts a character within a range. It looks at
   * the 64 bytes of each of the first {@code count} words of {@code marks} that is not 0, and one
   * more.
   */
  void keep(byte[] text, long[] marks, int count, FoldableCharacters.Range range, long[] kept);

  static AsciiCaseFolding of(Folding folding, boolean vectors) {
    return vectors ? VectorCaseFolding.of(folding) : new SwarCaseFolding(folding);
  }
}
