package dev.nearfind.office.pdf;

import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Tallies what one page draws, and decides whether it is a scan: a page whose writing can be seen
 * but not extracted. A stamp or a page number on top of an image does not make it a page of text.
 */
final class ScanDetector {
  /** The share of the page's height and width, at each edge, where headers and stamps go. */
  private static final double MARGIN = 0.12;

  /** Enough for a court's filing stamp and a library's notice of digitisation. */
  private static final int MAX_MARGIN_CHARS = 400;

  /** Enough for a stamp across the page, and less than a sentence or a caption. */
  private static final int MAX_STAMP_CHARS = 60;

  /** The share of the page that images must cover, with text in the margins only and elsewhere. */
  private static final double MIN_COVERAGE = 0.15;

  private static final double MIN_COVERAGE_UNDER_STAMP = 0.5;

  /** A letter that is drawn as an outline takes about ten curves. */
  private static final int MIN_OUTLINE_CURVES = 500;

  private static final int MIN_UNMAPPED_GLYPHS = 20;
  private static final int POINTS_PER_INCH = 72;

  private final PDRectangle box;
  private int marginChars;
  private int bodyChars;
  private int unmappedGlyphs;
  private int curves;
  private boolean hasOcrLayer;
  private boolean drawsImage;
  private double imageArea;
  private double largestArea;
  private @Nullable COSStream largestImage;
  private double largestImageDpi;

  ScanDetector(PDPage page) {
    box = page.getCropBox();
  }

  /** Counts a character. Invisible ones are the text layer that an OCR program has added. */
  void addCharacter(TextPosition character, boolean invisible) {
    if (character.getUnicode().isBlank()) {
      return;
    }
    hasOcrLayer |= invisible;
    Matrix position = character.getTextMatrix();
    if (inMargin(position.getTranslateX() / box.getWidth(), MARGIN / 2)
        || inMargin(position.getTranslateY() / box.getHeight(), MARGIN)) {
      marginChars++;
    } else {
      bodyChars++;
    }
  }

  private static boolean inMargin(double share, double margin) {
    return share < margin || share > 1 - margin;
  }

  /** Counts a glyph whose font does not say which character it is. */
  void addUnmappedGlyph() {
    unmappedGlyphs++;
  }

  void addCurve() {
    curves++;
  }

  /** Counts an image, which is null if it is inline. The matrix maps the unit square to it. */
  void addImage(@Nullable COSStream image, Matrix matrix) {
    double area =
        Math.abs(matrix.getScaleX() * matrix.getScaleY() - matrix.getShearX() * matrix.getShearY());
    drawsImage = true;
    imageArea += area;
    if (image != null && area > largestArea) {
      largestArea = area;
      largestImage = image;
      double pixels = (double) image.getInt(COSName.WIDTH, 0) * image.getInt(COSName.HEIGHT, 0);
      largestImageDpi = POINTS_PER_INCH * Math.sqrt(pixels / area);
    }
  }

  /** Returns whether the page has curves and no text. They may be a few words drawn as outlines. */
  boolean hasOnlyGraphics() {
    return curves > 0 && marginChars + bodyChars == 0;
  }

  @Nullable COSStream largestImage() {
    return largestImage;
  }

  double largestImageDpi() {
    return largestImageDpi;
  }

  /**
   * Returns whether the page is a scan.
   *
   * @param imageIsBackground whether an earlier page had the same largest image, as slides do
   */
  boolean isScan(boolean imageIsBackground) {
    int chars = marginChars + bodyChars;
    double coverage = imageArea / (box.getWidth() * box.getHeight());
    if (unmappedGlyphs >= MIN_UNMAPPED_GLYPHS && unmappedGlyphs > chars) {
      return true;
    } else if (chars == 0) {
      return drawsImage || unmappedGlyphs > 0 || curves >= MIN_OUTLINE_CURVES;
    } else if (hasOcrLayer || marginChars > MAX_MARGIN_CHARS) {
      return false;
    } else if (bodyChars == 0) {
      return coverage >= MIN_COVERAGE;
    }
    return bodyChars <= MAX_STAMP_CHARS
        && coverage >= MIN_COVERAGE_UNDER_STAMP
        && !imageIsBackground;
  }
}
