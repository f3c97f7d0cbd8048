package dev.nearfind.office.pdf;

import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.text.TextPosition;

/**
 * Corrects the width of a space in fonts that have no glyph for it, as XeTeX and LuaTeX embed them.
 * PDFBox then assumes a space as wide as a letter, and runs the words of a tight line together.
 *
 * <p>PDFBox judges a gap by the mean of the widths that its two glyphs give. That mean is left as
 * it was beside Chinese and Japanese, which are set a little apart from Latin words with no space.
 */
final class SpaceWidthCorrector {
  /**
   * Widths are in ems. No real space is wider, except in a font whose glyphs all have one width.
   */
  private static final float MAX_CREDIBLE_SPACE = 0.4f;

  private static final float TYPICAL_SPACE = 0.28f;

  /** Korean syllables also have one width, but it is a whole em. */
  private static final float MAX_FIXED_WIDTH = 0.7f;

  private static final int FIRST_EAST_ASIAN = 0x2E80;

  private float lastReduction;
  private boolean afterEastAsian;

  /** Returns the next glyph of the page, with a better width for a space if it needs one. */
  TextPosition correct(TextPosition glyph) {
    int character = glyph.getUnicode().isEmpty() ? ' ' : glyph.getUnicode().codePointAt(0);
    float em = Math.abs(glyph.getTextMatrix().getScalingFactorX());
    float space = glyph.getWidthOfSpace();
    boolean eastAsian = character >= FIRST_EAST_ASIAN && !isInScriptWithSpaces(character);
    float corrected = space;
    if (eastAsian) {
      corrected += lastReduction;
    } else if (!afterEastAsian && lacksSpace(glyph, em) && isInScriptWithSpaces(character)) {
      corrected = TYPICAL_SPACE * em;
    }
    lastReduction = Math.max(0, space - corrected);
    afterEastAsian = eastAsian;
    return corrected == space ? glyph : copyOf(glyph, glyph.getUnicode(), corrected);
  }

  private static boolean lacksSpace(TextPosition glyph, float em) {
    float space = glyph.getWidthOfSpace();
    boolean fixedWidth =
        space < MAX_FIXED_WIDTH * em && Math.abs(glyph.getWidthDirAdj() - space) < 0.01f * em;
    return glyph.getFont() instanceof PDType0Font && space > MAX_CREDIBLE_SPACE * em && !fixedWidth;
  }

  private static boolean isInScriptWithSpaces(int character) {
    return switch (Character.UnicodeScript.of(character)) {
      case LATIN, GREEK, CYRILLIC, HANGUL -> true;
      default -> false;
    };
  }

  /** Returns a glyph in the same place, with other text and another width for a space. */
  static TextPosition copyOf(TextPosition glyph, String text, float width) {
    return new TextPosition(
        glyph.getRotation(),
        glyph.getPageWidth(),
        glyph.getPageHeight(),
        glyph.getTextMatrix(),
        glyph.getEndX(),
        glyph.getEndY(),
        glyph.getHeight(),
        glyph.getIndividualWidths()[0],
        width,
        text,
        glyph.getCharacterCodes(),
        glyph.getFont(),
        glyph.getFontSize(),
        (int) glyph.getFontSizeInPt());
  }
}
