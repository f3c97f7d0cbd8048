package dev.nearfind.match.pattern.name.word;

/**
 * How a word of a text fits a word of a name, packed into a long: the name word's id, the points
 * that the difference costs, and its errors. Fits sort by id, and then by cost.
 */
public final class Fit {
  /** Stands for words that do not fit. */
  public static final long NONE = -1;

  private Fit() {}

  /**
   * Packs a fit.
   *
   * @param shortForm whether one word is only a short form of the other, as a given name can be
   */
  public static long of(int cost, int errors, boolean shortForm) {
    return (long) cost << 16 | (long) errors << 1 | (shortForm ? 1 : 0);
  }

  public static long forWord(int word, long fit) {
    return (long) word << 32 | fit;
  }

  public static int word(long fit) {
    return (int) (fit >>> 32);
  }

  public static int cost(long fit) {
    return (int) fit >>> 16;
  }

  public static int errors(long fit) {
    return (int) (fit & 0xFFFF) >>> 1;
  }

  public static boolean isShortForm(long fit) {
    return (fit & 1) != 0;
  }
}
