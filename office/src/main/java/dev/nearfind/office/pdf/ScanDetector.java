package dev.nearfind.office.pdf;

import dev.nearfind.read.spi.PictureSize;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Tallies what one page draws, and decides whether it is a scan: a page whose writing can be seen
 * but not extracted. A stamp or a page number on top of an image does not make it a page of text. A
 * page of text may still have pictures, which may hold writing too.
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
  private static final int MIN_PIXELS_OF_STRIPS = 500_000;

  /** Fewer invisible characters are a stray mark, and not the text layer of an OCR program. */
  private static final int MIN_LAYER_CHARS = 6;

  /** A shorter layer may be a hidden stamp, so OCR reads the page all the same. */
  private static final int MIN_TRUSTED_LAYER_CHARS = 200;

  /** A picture that covers less of the page is taken for a logo, however many pixels it has. */
  private static final double MIN_PICTURE_COVERAGE = 0.05;

  /** An image that covers this share of the page hides the text that was drawn before it. */
  private static final double MIN_HIDING_COVERAGE = 0.9;

  private static final int POINTS_PER_INCH = 72;

  private final PDRectangle box;
  private int marginChars;
  private int bodyChars;

  private int curves;
  private final FontLegibility fonts = new FontLegibility();
  private int hiddenChars;
  private long pixels;
  private boolean drawsLegibleImage;
  private boolean drawsPicture;
  private boolean drawsImage;
  private double imageArea;
  private double largestArea;
  private @Nullable COSDictionary largestImage;
  private double largestImageDpi;

  ScanDetector(PDPage page) {
    box = page.getCropBox();
  }

  /** Counts a character. Invisible ones are the text layer that an OCR program has added. */
  void addCharacter(TextPosition character, boolean invisible) {
    fonts.add(character);
    if (character.getUnicode().isBlank()) {
      return;
    }
    hiddenChars += invisible ? 1 : 0;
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

  void addCurve() {
    curves++;
  }

  /** Counts an image. The matrix maps the unit square to it. */
  void addImage(COSDictionary image, Matrix matrix) {
    double area =
        Math.abs(matrix.getScaleX() * matrix.getScaleY() - matrix.getShearX() * matrix.getShearY());
    drawsImage = true;
    imageArea += area;
    PictureSize size =
        new PictureSize(
            image.getInt(COSName.WIDTH, COSName.W, 0), image.getInt(COSName.HEIGHT, COSName.H, 0));
    pixels += size.width() * size.height();
    boolean masked = image.containsKey(COSName.MASK) || image.containsKey(COSName.SMASK);
    drawsLegibleImage |= size.canHoldWords();
    drawsPicture |= !size.isIconOrLogo() && shareOf(area) >= MIN_PICTURE_COVERAGE;
    if (shareOf(area) >= MIN_HIDING_COVERAGE
        && !masked
        && !image.getBoolean(COSName.IMAGE_MASK, false)) {
      hiddenChars = marginChars + bodyChars;
    }
    if (area > largestArea) {
      largestArea = area;
      largestImage = image;
      largestImageDpi = POINTS_PER_INCH * Math.sqrt(size.width() * size.height() / area);
    }
  }

  private double shareOf(double area) {
    return area / (box.getWidth() * box.getHeight());
  }

  boolean hasHiddenText() {
    return hiddenChars > 0;
  }

  /** Returns whether the page has a picture that may be a page itself, and no text layer for it. */
  boolean hasUnreadPicture() {
    return hiddenChars < MIN_LAYER_CHARS && (drawsPicture || isCoveredByStrips());
  }

  /** Returns whether OCR may find writing in the page's images that its text lacks. */
  boolean hasImagesForOcr() {
    return hiddenChars < MIN_TRUSTED_LAYER_CHARS && (drawsLegibleImage || isCoveredByStrips());
  }

  /** Some scanners and printers cut an image into many thin ones. */
  private boolean isCoveredByStrips() {
    return shareOf(imageArea) >= MIN_COVERAGE && pixels >= MIN_PIXELS_OF_STRIPS;
  }

  /** Returns whether the page has curves and no text. They may be a few words drawn as outlines. */
  boolean hasOnlyGraphics() {
    return curves > 0 && marginChars + bodyChars == 0;
  }

  FontLegibility fonts() {
    return fonts;
  }

  @Nullable COSDictionary largestImage() {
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
    int unread = fonts.unreadGlyphs();
    int chars = Math.max(0, marginChars + bodyChars + fonts.droppedGlyphs() - unread);
    double coverage = shareOf(imageArea);
    if (unread >= MIN_UNMAPPED_GLYPHS && unread > chars) {
      return true;
    } else if (chars == 0) {
      return drawsImage || unread > 0 || curves >= MIN_OUTLINE_CURVES;
    } else if (hiddenChars >= MIN_LAYER_CHARS || marginChars > MAX_MARGIN_CHARS) {
      return false;
    } else if (bodyChars == 0) {
      return coverage >= MIN_COVERAGE;
    }
    return bodyChars <= MAX_STAMP_CHARS
        && coverage >= MIN_COVERAGE_UNDER_STAMP
        && !imageIsBackground;
  }
}
