package dev.nearfind.match.edit;

/** Myers's algorithm for a pattern of up to 64 characters, with Hyyrö's term for swaps. */
final class SingleWordMyersColumn implements MyersColumn {
  private final CharacterMasks masks;
  private final boolean swaps;
  private int length;
  private long topRowStep;

  /** The rows that are one more, and one less, than the row above. */
  private long plus;

  private long minus;

  /** The rows that equal their neighbour up and to the left. */
  private long level;

  private long previousEqual;
  private int errors;

  SingleWordMyersColumn(boolean swaps, CharacterClasses classes) {
    masks = new CharacterMasks(classes);
    this.swaps = swaps;
  }

  @Override
  public void load(int[] pattern, int length, boolean backwards, int k) {
    this.length = length;
    masks.clear();
    for (int row = 0; row < length; row++) {
      masks.add(pattern[backwards ? length - 1 - row : row]);
    }
  }

  @Override
  public void reset(boolean anchored) {
    topRowStep = anchored ? 1 : 0;
    plus = -1L;
    minus = 0;
    previousEqual = 0;
    errors = length;
  }

  @Override
  public int advance(int c) {
    long equal = masks.of(c);
    long diagonal = (((equal & plus) + plus) ^ plus) | equal | minus;
    if (swaps) {
      diagonal |= (~level & equal) << 1 & previousEqual;
      level = diagonal;
      previousEqual = equal;
    }
    long rises = minus | ~(diagonal | plus);
    long falls = diagonal & plus;
    errors += (int) (rises >>> (length - 1) & 1) - (int) (falls >>> (length - 1) & 1);
    rises = rises << 1 | topRowStep;
    plus = falls << 1 | ~(diagonal | rises);
    minus = diagonal & rises;
    return errors;
  }
}
