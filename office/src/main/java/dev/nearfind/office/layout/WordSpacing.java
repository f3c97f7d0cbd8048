package dev.nearfind.office.layout;

import java.util.regex.Pattern;

/**
 * Decides where the words of an OCR program have a space between them. Such programs cut Chinese,
 * Japanese and Korean into "words" of a character or two, and most put a space after each.
 */
public final class WordSpacing {
  /** Han, kana, and the punctuation and full-width forms that go with them. */
  private static final String UNSPACED =
      "[\\p{IsHan}\\u3001-\\u30FF\\u31F0-\\u31FF\\uFF01-\\uFF9F]";

  private static final Pattern UNSPACED_CHARACTER = Pattern.compile(UNSPACED);
  private static final Pattern SPACE_WITHIN =
      Pattern.compile("(" + UNSPACED + ") +(?=" + UNSPACED + ")");

  /** A gap narrower than this share of the line's height is no space. */
  private static final double MIN_SPACE = 0.3;

  /** Hangul syllables stand further apart than letters do. */
  private static final double MIN_KOREAN_SPACE = 0.42;

  private int lastCharacter = ' ';
  private double lastRight = Double.NaN;
  private double lineHeight = Double.NaN;

  /** Removes the spaces that stand between two Chinese or Japanese characters. */
  public static String joinUnspaced(String text) {
    return SPACE_WITHIN.matcher(text).replaceAll("$1");
  }

  /** Starts a line. Its height is NaN if it is unknown. */
  public void startLine(double height) {
    lastCharacter = ' ';
    lineHeight = height;
  }

  /**
   * Takes the next word of the line, and returns whether a space comes before it. Korean has spaces
   * between real words, and Japanese may have one beside a number, so there the gap decides.
   *
   * @param left with {@code right}, its edges, or NaN
   */
  public boolean isSpaceBefore(String word, double left, double right) {
    if (word.isEmpty()) {
      return true;
    }
    int before = lastCharacter;
    int after = word.codePointAt(0);
    double gap = left - lastRight;
    lastCharacter = word.codePointBefore(word.length());
    lastRight = right;
    if (isUnspaced(before) && isUnspaced(after)) {
      return false;
    }
    double space = isHangul(before) && isHangul(after) ? MIN_KOREAN_SPACE : MIN_SPACE;
    boolean narrow = gap < space * lineHeight && gap > -lineHeight;
    return !(narrow && (isEastAsian(before) || isEastAsian(after)));
  }

  private static boolean isUnspaced(int c) {
    return c >= 0x2E80 && UNSPACED_CHARACTER.matcher(Character.toString(c)).matches();
  }

  private static boolean isEastAsian(int c) {
    return isUnspaced(c) || isHangul(c);
  }

  private static boolean isHangul(int c) {
    return Character.UnicodeScript.of(c) == Character.UnicodeScript.HANGUL;
  }
}
