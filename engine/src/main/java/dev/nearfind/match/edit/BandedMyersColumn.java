package dev.nearfind.match.edit;

import java.util.Arrays;

/**
 * Myers's algorithm for a long pattern: the step of {@link SingleWordMyersColumn} for each 64 rows,
 * with carries between them. Only the band of words that can hold a value within k is computed
 * (Ukkonen's cut-off); rows outside it are taken to be higher than they may be, which is harmless.
 */
final class BandedMyersColumn implements MyersColumn {
  private static final class Word {
    final CharacterMasks masks;
    int rows;
    long plus;
    long minus;
    long level;
    long previousEqual;

    /** The value of its last row. */
    int errors;

    Word(CharacterClasses classes) {
      masks = new CharacterMasks(classes);
    }

    void enter(int errorsAbove) {
      plus = -1L;
      minus = 0;
      level = -1L;
      previousEqual = 0;
      errors = errorsAbove + rows;
    }
  }

  private final boolean swaps;
  private final CharacterClasses classes;
  private Word[] words = new Word[0];
  private int count;

  /** Two more than k, so that a word is in the band before a swap, two columns wide, reaches it. */
  private int margin;

  private boolean anchored;
  private int columns;
  private int first;
  private int last;

  BandedMyersColumn(boolean swaps, CharacterClasses classes) {
    this.classes = classes;
    this.swaps = swaps;
  }

  @Override
  public void load(int[] pattern, int length, boolean backwards, int k) {
    count = Math.ceilDiv(length, Long.SIZE);
    margin = k + 2;
    if (words.length < count) {
      words = new Word[count];
      Arrays.setAll(words, w -> new Word(classes));
    }
    for (int w = 0; w < count; w++) {
      Word word = words[w];
      word.rows = Math.min(Long.SIZE, length - w * Long.SIZE);
      word.masks.clear();
      for (int row = w * Long.SIZE; row < w * Long.SIZE + word.rows; row++) {
        word.masks.add(pattern[backwards ? length - 1 - row : row]);
      }
    }
  }

  @Override
  public void reset(boolean anchored) {
    this.anchored = anchored;
    columns = 0;
    first = 0;
    last = 0;
    words[0].enter(0);
  }

  @Override
  public int advance(int c) {
    while (last + 1 < count && words[last].errors <= margin) {
      words[last + 1].enter(words[last].errors);
      last++;
    }
    long riseIn = anchored ? 1 : 0;
    long fallIn = 0;
    long swapIn = 0;
    for (int w = first; w <= last; w++) {
      Word word = words[w];
      long equal = word.masks.of(c);
      long seeds = equal | fallIn;
      long diagonal = (((seeds & word.plus) + word.plus) ^ word.plus) | seeds | word.minus;
      if (swaps) {
        long halfSwapped = ~word.level & equal;
        diagonal |= (halfSwapped << 1 | swapIn) & word.previousEqual;
        swapIn = halfSwapped >>> 63;
        word.level = diagonal;
        word.previousEqual = equal;
      }
      long rises = word.minus | ~(diagonal | word.plus);
      long falls = diagonal & word.plus;
      long riseOut = rises >>> (word.rows - 1) & 1;
      long fallOut = falls >>> (word.rows - 1) & 1;
      rises = rises << 1 | riseIn;
      word.plus = falls << 1 | fallIn | ~(diagonal | rises);
      word.minus = diagonal & rises;
      word.errors += (int) (riseOut - fallOut);
      riseIn = riseOut;
      fallIn = fallOut;
    }
    narrowBand();
    return last == count - 1 ? words[last].errors : Integer.MAX_VALUE;
  }

  private void narrowBand() {
    while (last > first && words[last].errors > margin + Long.SIZE) {
      last--;
    }
    // From a fixed start, a row is at least its distance from the diagonal.
    if (anchored && ++columns - (first + 1) * Long.SIZE > margin && first < last) {
      first++;
    }
  }
}
