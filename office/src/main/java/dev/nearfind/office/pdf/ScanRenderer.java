package dev.nearfind.office.pdf;

import dev.nearfind.office.guard.ParserThread;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * Renders a scanned page for OCR. Text that can be extracted is left out, so that a stamp is not
 * found twice.
 */
final class ScanRenderer extends PDFRenderer {
  /** Tesseract's manual recommends 300 dots an inch. A scan near that is not resampled. */
  private static final double DEFAULT_DPI = 300;

  private static final double MIN_NATIVE_DPI = 195;
  private static final double MAX_NATIVE_DPI = 405;

  /** A broadsheet newspaper at 300 dots an inch has 35 million pixels. */
  private static final double MAX_PIXELS = 40e6;

  private static final double POINTS_PER_INCH = 72;

  /** An image in a format that Tesseract reads, and its resolution. */
  @SuppressWarnings("ArrayRecordComponent") // Images are never compared, and too large to copy.
  record Image(byte[] bytes, int dpi) {}

  ScanRenderer(PDDocument document) {
    super(document);
    setAnnotationsFilter(annotation -> false);
    setSubsamplingAllowed(true);
  }

  Image render(int pageIndex, PDPage page, ScanDetector scan) throws IOException {
    COSStream image = scan.largestImage();
    double dpi = scan.largestImageDpi();
    if (image != null && new PDStream(image).getFilters().contains(COSName.JPX_DECODE)) {
      // Java has no decoder for JPEG 2000, but Tesseract has one.
      try (InputStream in = new PDStream(image).createInputStream(List.of("JPXDecode"))) {
        return new Image(in.readAllBytes(), (int) Math.round(dpi));
      }
    }
    PDRectangle box = page.getCropBox();
    double maxDpi = POINTS_PER_INCH * Math.sqrt(MAX_PIXELS / (box.getWidth() * box.getHeight()));
    dpi = Math.min(maxDpi, dpi >= MIN_NATIVE_DPI && dpi <= MAX_NATIVE_DPI ? dpi : DEFAULT_DPI);
    BufferedImage gray = renderImageWithDPI(pageIndex, (float) dpi, ImageType.GRAY);
    return new Image(toPgm(gray), (int) Math.round(dpi));
  }

  /** PGM is a header and the raw pixels, so no time goes to compression. */
  private static byte[] toPgm(BufferedImage gray) {
    byte[] pixels = ((DataBufferByte) gray.getRaster().getDataBuffer()).getData();
    String header = "P5\n" + gray.getWidth() + " " + gray.getHeight() + "\n255\n";
    ByteArrayOutputStream pgm = new ByteArrayOutputStream(header.length() + pixels.length);
    pgm.writeBytes(header.getBytes(StandardCharsets.US_ASCII));
    pgm.writeBytes(pixels);
    return pgm.toByteArray();
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new PageDrawer(parameters) {
      @Override
      protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        ParserThread.checkStillWanted();
        super.processOperator(operator, operands);
      }

      // PDFBox would only log an image that it cannot decode, and the page would seem blank.
      @Override
      protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
          throws IOException {
        if (operator.getName().equals("Do")) {
          throw e;
        }
        super.operatorException(operator, operands, e);
      }

      @Override
      protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement)
          throws IOException {
        if (!(font instanceof PDSimpleFont) && font.toUnicode(code) == null) {
          super.showGlyph(matrix, font, code, displacement);
        }
      }
    };
  }
}
