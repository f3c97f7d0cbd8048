package dev.nearfind.match.edit;

/**
 * One column of the edit distance table, with a row for each character of the pattern. Myers's
 * algorithm holds it as the differences between neighbouring rows, in two bit vectors.
 */
sealed interface MyersColumn permits SingleWordMyersColumn, BandedMyersColumn {
  /** Takes a pattern of {@code length} characters, to be read forwards or backwards. */
  void load(int[] pattern, int length, boolean backwards, int k);

  /**
   * Goes back to the column before any text.
   *
   * @param anchored whether a match must start here; otherwise it may start anywhere
   */
  void reset(boolean anchored);

  /** Moves past a character of text. Returns the last row if that is at most k, or else more. */
  int advance(int c);
}
