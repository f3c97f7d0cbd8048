package dev.nearfind;

import java.util.List;

/**
 * How a pattern becomes the text of a match, with the fewest errors. Not for users to implement.
 */
public interface Alignment {
  /** What happens to a run of characters. */
  enum Edit {
    /** They are the same in the pattern and the text, as the query compares them. */
    KEPT,
    /** The text has others in their place. */
    REPLACED,
    /** Only the text has them. */
    INSERTED,
    /** Only the pattern has them. */
    DELETED,
    /** Two neighbours change places, which is one error with {@link Distance#DAMERAU}. */
    SWAPPED
  }

  /**
   * A run of characters with the same fate.
   *
   * @param edit what happens to them
   * @param pattern the characters of the pattern; none if they are inserted
   * @param text the characters of the text; none if they are deleted
   */
  record Step(Edit edit, String pattern, String text) {}

  /**
   * Returns the steps in order. Their texts add up to the match, and their patterns to the pattern,
   * with its words in the order that matched. For a loose query they hold the characters as they
   * were written, dropped ones too, so the two sides of a step can differ in length.
   */
  List<Step> steps();

  /**
   * Returns the extended CIGAR string, such as {@code 3=1X2=}. As in SAM, the pattern is the query
   * and the text is the reference: {@code I} is a character that only the pattern has, and {@code
   * D} one that only the text has. A swap is {@code 2X}. For a loose query it counts the characters
   * that are compared.
   */
  String cigar();
}
