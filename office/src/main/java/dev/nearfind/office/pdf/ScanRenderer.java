package dev.nearfind.office.pdf;

import dev.nearfind.office.ocr.OcrImage;
import java.awt.Color;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * Renders one page for OCR. Text that can be extracted is left out, so that a stamp is not found
 * twice.
 */
final class ScanRenderer extends PDFRenderer {
  /** Tesseract's manual recommends 300 dots an inch. A scan near that is not resampled. */
  private static final double DEFAULT_DPI = 300;

  private static final double MIN_NATIVE_DPI = 195;
  private static final double MAX_NATIVE_DPI = 405;

  /** A broadsheet newspaper at 300 dots an inch has 35 million pixels. */
  private static final double MAX_PIXELS = 40e6;

  private static final double POINTS_PER_INCH = 72;

  /** The operators that fill or stroke a path. */
  private static final Set<String> PAINTING =
      Set.of("f", "F", "f*", "S", "s", "B", "B*", "b", "b*");

  private final ScanDetector scan;
  private final boolean drawsPaths;
  private final List<OcrImage> images = new ArrayList<>();

  /**
   * Makes the renderer for the page that a detector has seen.
   *
   * @param drawsPaths false for a page of text. Without its rules and boxes, every page with the
   *     same letterhead gives the same image, which is then read only once
   * @param annotations those that are to be drawn
   */
  ScanRenderer(
      PDDocument document, ScanDetector scan, boolean drawsPaths, List<COSDictionary> annotations) {
    super(document);
    this.scan = scan;
    this.drawsPaths = drawsPaths;
    setAnnotationsFilter(annotation -> annotations.contains(annotation.getCOSObject()));
    setSubsamplingAllowed(true);
  }

  /** Returns the page unless it is blank, and then the images that could not be drawn on it. */
  List<OcrImage> render(int pageIndex, PDPage page) throws IOException {
    double dpi = scan.largestImageDpi();
    PDRectangle box = page.getCropBox();
    double maxDpi = POINTS_PER_INCH * Math.sqrt(MAX_PIXELS / (box.getWidth() * box.getHeight()));
    dpi = Math.min(maxDpi, dpi >= MIN_NATIVE_DPI && dpi <= MAX_NATIVE_DPI ? dpi : DEFAULT_DPI);
    BufferedImage gray = renderImageWithDPI(pageIndex, (float) dpi, ImageType.GRAY);
    for (byte pixel : ((DataBufferByte) gray.getRaster().getDataBuffer()).getData()) {
      if (pixel != (byte) 0xFF) {
        images.addFirst(OcrImage.ofGray(gray, (int) Math.round(dpi)));
        break;
      }
    }
    return images;
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new Drawer(parameters);
  }

  private final class Drawer extends StrictPageDrawer {
    /** A glyph of a Type 3 font is made of paths. */
    private boolean inGlyph;

    Drawer(PageDrawerParameters parameters) throws IOException {
      super(parameters);
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
      boolean leftOut = !drawsPaths && !inGlyph && PAINTING.contains(operator.getName());
      super.processOperator(
          leftOut ? Operator.getOperator(OperatorName.ENDPATH) : operator, operands);
    }

    @Override
    protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement)
        throws IOException {
      if (scan.fonts().isUnread(font, code)) {
        inGlyph = true;
        try {
          super.showGlyph(matrix, font, code, displacement);
        } finally {
          inGlyph = false;
        }
      }
    }

    @Override
    public void drawImage(PDImage image) throws IOException {
      if (image instanceof PDImageXObject object
          && object.getStream().getFilters().contains(COSName.JPX_DECODE)) {
        takeJpeg2000(object);
      } else {
        super.drawImage(image);
      }
    }

    /**
     * Java has no decoder for JPEG 2000, but Tesseract has one. In a scan of several layers such an
     * image only gives the colours, and the writing is its mask, which is drawn in black.
     */
    private void takeJpeg2000(PDImageXObject image) throws IOException {
      PDImageXObject stencil = image.getMask();
      PDImageXObject soft = image.getSoftMask();
      if (stencil != null && stencil.isStencil()) {
        drawInPlace(stencil.getStencilImage(Color.BLACK));
        return;
      } else if (soft != null && !soft.getStream().getFilters().contains(COSName.JPX_DECODE)) {
        drawInPlace(blackWhereOpaque(soft));
      }
      Matrix place = getGraphicsState().getCurrentTransformationMatrix();
      double inches = Math.hypot(place.getScaleX(), place.getShearY()) / POINTS_PER_INCH;
      int dpi = (int) Math.round(image.getCOSObject().getInt(COSName.WIDTH, 0) / inches);
      try (InputStream in = image.getStream().createInputStream(List.of("JPXDecode"))) {
        images.add(new OcrImage(in.readAllBytes(), dpi));
      }
    }

    private static BufferedImage blackWhereOpaque(PDImageXObject softMask) throws IOException {
      byte[] black = new byte[256];
      byte[] alpha = new byte[256];
      for (int i = 0; i < alpha.length; i++) {
        alpha[i] = (byte) i;
      }
      return new BufferedImage(
          new IndexColorModel(8, 256, black, black, black, alpha),
          OcrImage.toGray(softMask.getImage(), OcrImage.UPRIGHT, 1).getRaster(),
          false,
          null);
    }

    private void drawInPlace(BufferedImage image) {
      AffineTransform place =
          getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
      place.scale(1.0 / image.getWidth(), -1.0 / image.getHeight());
      place.translate(0, -image.getHeight());
      setClip();
      getGraphics().drawImage(image, place, null);
    }
  }
}
