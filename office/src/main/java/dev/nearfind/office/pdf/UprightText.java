package dev.nearfind.office.pdf;

import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rotated and vertical text of a page upright.
 *
 * <p>PDFBox finds lines by comparing y coordinates, so it breaks rotated text after every letter.
 * Its remedy, sorting by position, would mix the lines of two columns. Here each run of glyphs with
 * one direction is moved into a coordinate frame in which it reads from left to right. The glyphs
 * keep the order in which they are drawn, and upright text is left as it is.
 */
final class UprightText {
  /** A text layer from OCR follows the slight skew of the scan, and PDFBox copes with that. */
  private static final double UPRIGHT_TOLERANCE = Math.toRadians(3);

  private static final double SAME_DIRECTION_TOLERANCE = Math.toRadians(0.5);

  /** Frames lie this many points apart and off the page, so their glyphs never overlap others. */
  private static final float FRAME_SPACING = 20_000;

  /** More frames would lie so far out that a float could not tell their lines apart. */
  private static final int MAX_FRAMES = 32;

  private final double pageAngle;
  private int frames;
  private boolean inFrame;
  private boolean previousUpright;
  private double frameAngle;
  private double offsetX;
  private double offsetY;

  /** The last glyph as it was returned, and where it ended in the page's own coordinates. */
  private @Nullable TextPosition previous;

  private double previousEndX;
  private double previousEndY;

  UprightText(int pageRotationDegrees) {
    pageAngle = Math.toRadians(pageRotationDegrees);
  }

  /** Returns the next glyph of the page, moved if it is not upright when the page is shown. */
  TextPosition straighten(TextPosition glyph) {
    Matrix matrix = glyph.getTextMatrix();
    double x = matrix.getTranslateX();
    double y = matrix.getTranslateY();
    boolean vertical = glyph.getFont() != null && glyph.getFont().isVertical();
    double angle = baselineAngle(matrix) - (vertical ? Math.PI / 2 : 0);
    double em = Math.abs(matrix.getScalingFactorY());
    double advance = vertical ? em : Math.hypot(glyph.getEndX() - x, glyph.getEndY() - y);
    TextPosition result = glyph;
    boolean upright = !vertical && differsLessThan(UPRIGHT_TOLERANCE, angle, pageAngle);
    // A letter that is turned over within an upright line, as in the logo of XeTeX, stays in it.
    boolean turnedLetter =
        previousUpright
            && differsLessThan(UPRIGHT_TOLERANCE, angle, pageAngle + Math.PI)
            && Math.hypot(x - previousEndX, y - previousEndY) < 2 * em;
    previousUpright = upright;
    if (upright) {
      inFrame = false;
    } else if (turnedLetter && previous != null) {
      // Its end is its left edge, since it runs backwards.
      double gap =
          Math.abs(
              (glyph.getEndX() - previousEndX) * Math.cos(pageAngle)
                  + (glyph.getEndY() - previousEndY) * Math.sin(pageAngle));
      result =
          placedAt(
              previous.getX() + previous.getWidth() + Math.min(gap, em),
              -previous.getY(),
              advance,
              glyph);
    } else {
      if (!inFrame || !differsLessThan(SAME_DIRECTION_TOLERANCE, angle, frameAngle)) {
        startFrame(angle, x, y, em);
      }
      result = placedAt(along(x, y) + offsetX, across(x, y) + offsetY, advance, glyph);
    }
    previous = result;
    previousEndX = inFrame ? x + advance * Math.cos(angle) : glyph.getEndX();
    previousEndY = inFrame ? y + advance * Math.sin(angle) : glyph.getEndY();
    return result;
  }

  /** A mirrored letter belongs to the upright line around it. */
  private static double baselineAngle(Matrix matrix) {
    if (matrix.getShearY() == 0 && matrix.getScaleY() > 0) {
      return 0;
    }
    int sign = isMirrored(matrix) ? -1 : 1;
    return Math.atan2(sign * matrix.getShearY(), sign * matrix.getScaleX());
  }

  /** Returns whether a glyph stands the right way up and advances to the left. */
  static boolean isMirrored(Matrix matrix) {
    return matrix.getScaleX() < 0 && matrix.getScaleY() > Math.abs(matrix.getShearY());
  }

  private static boolean differsLessThan(double tolerance, double angle, double other) {
    return angle == other || Math.abs(Math.IEEEremainder(angle - other, 2 * Math.PI)) < tolerance;
  }

  /** Text on a curve turns at each glyph, so a glyph next to the last one continues its line. */
  private void startFrame(double angle, double x, double y, double em) {
    inFrame = true;
    frameAngle = angle;
    double gap = Math.hypot(x - previousEndX, y - previousEndY);
    if (previous != null && gap < em) {
      offsetX = previous.getX() + previous.getWidth() + gap - along(x, y);
      offsetY = -previous.getY() - across(x, y);
    } else {
      offsetX = FRAME_SPACING - along(x, y);
      offsetY = -FRAME_SPACING * (1 + frames++ % MAX_FRAMES) - across(x, y);
    }
  }

  private double along(double x, double y) {
    return x * Math.cos(frameAngle) + y * Math.sin(frameAngle);
  }

  private double across(double x, double y) {
    return y * Math.cos(frameAngle) - x * Math.sin(frameAngle);
  }

  /** On a page of height 0, PDFBox's y from the top is the negative of the y given here. */
  private static TextPosition placedAt(double x, double y, double advance, TextPosition glyph) {
    Matrix matrix = glyph.getTextMatrix();
    return new TextPosition(
        /* pageRotation= */ 0,
        /* pageWidth= */ 0,
        /* pageHeight= */ 0,
        new Matrix(
            Math.abs(matrix.getScalingFactorX()),
            0,
            0,
            Math.abs(matrix.getScalingFactorY()),
            (float) x,
            (float) y),
        (float) (x + advance),
        (float) y,
        glyph.getHeight(),
        (float) advance,
        glyph.getWidthOfSpace(),
        glyph.getUnicode(),
        glyph.getCharacterCodes(),
        glyph.getFont(),
        glyph.getFontSize(),
        (int) glyph.getFontSizeInPt());
  }
}
