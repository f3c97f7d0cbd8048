package dev.nearfind.text.unicode;

/**
 * The steps of folding that handle many bytes at a time: lower-casing ASCII, and finding the other
 * characters that may need folding.
 */
interface AsciiCaseFolding {
  /**
   * Copies a text to the start of {@code out} with its ASCII folded. Returns the number of bytes
   * copied, which leaves a tail shorter than one step to the caller.
   *
   * @param nonAscii a bit set that gets a bit for each byte of {@code out} that is not ASCII
   */
  int copyFolded(byte[] text, int from, int to, byte[] out, long[] nonAscii);

  /**
   * Sets a bit in {@code candidates} for each byte that starts a character of a range. Only the
   * groups of 64 bytes that have a bit in the first {@code count} longs of {@code nonAscii} are
   * examined. One byte past each group is read.
   */
  void markRange(
      byte[] text, long[] nonAscii, int count, FoldableCharacters.Range range, long[] candidates);

  static AsciiCaseFolding of(Folding folding, boolean vectors) {
    return vectors ? VectorCaseFolding.of(folding) : new SwarCaseFolding(folding);
  }
}
