package dev.nearfind.office.pdf;

import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.text.TextPosition;

/**
 * Corrects the width of a space in fonts that have no glyph for it, as XeTeX and LuaTeX embed them.
 * PDFBox then assumes a space as wide as a letter, and runs the words of a tight line together.
 */
final class SpaceWidth {
  /** In ems. No real space is wider, except in a font whose glyphs all have one width. */
  private static final float MAX_CREDIBLE = 0.4f;

  private static final float TYPICAL = 0.28f;

  private SpaceWidth() {}

  static TextPosition corrected(TextPosition glyph) {
    float em = Math.abs(glyph.getTextMatrix().getScalingFactorX());
    if (!(glyph.getFont() instanceof PDType0Font)
        || glyph.getWidthOfSpace() <= MAX_CREDIBLE * em
        || isFixedWidth(glyph, em)
        || !isInScriptWithSpaces(glyph.getUnicode())) {
      return glyph;
    }
    return new TextPosition(
        glyph.getRotation(),
        glyph.getPageWidth(),
        glyph.getPageHeight(),
        glyph.getTextMatrix(),
        glyph.getEndX(),
        glyph.getEndY(),
        glyph.getHeight(),
        glyph.getIndividualWidths()[0],
        TYPICAL * em,
        glyph.getUnicode(),
        glyph.getCharacterCodes(),
        glyph.getFont(),
        glyph.getFontSize(),
        (int) glyph.getFontSizeInPt());
  }

  /** Korean syllables also have one width, but a whole em, and the space between words is less. */
  private static boolean isFixedWidth(TextPosition glyph, float em) {
    return glyph.getWidthOfSpace() < 0.7f * em
        && Math.abs(glyph.getWidthDirAdj() - glyph.getWidthOfSpace()) < 0.01f * em;
  }

  private static boolean isInScriptWithSpaces(String text) {
    return !text.isEmpty()
        && switch (Character.UnicodeScript.of(text.codePointAt(0))) {
          case LATIN, GREEK, CYRILLIC, HANGUL -> true;
          default -> false;
        };
  }
}
