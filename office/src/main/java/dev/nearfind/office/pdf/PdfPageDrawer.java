package dev.nearfind.office.pdf;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;

/** Draws a page of a PDF as a viewer would, with its text, pictures and comments. */
public final class PdfPageDrawer extends PDFRenderer {
  /** The longer side of the picture. It gives A4 about 150 dots an inch, enough for small print. */
  private static final float LONGER_SIDE_PIXELS = 1800;

  /** The picture of a page, and how many pages the document has. */
  public record Drawing(BufferedImage image, int pages) {}

  private PdfPageDrawer(PDDocument document) {
    super(document);
    setSubsamplingAllowed(true);
  }

  /** Draws a page, counted from 1. */
  public static Drawing draw(SeekableByteChannel content, int page) throws IOException {
    AtomicReference<Drawing> drawing = new AtomicReference<>();
    FallbackFontMapper.runWith(
        () -> {
          try (PDDocument document = Loader.loadPDF(new ChannelRandomAccess(content))) {
            if (page > document.getNumberOfPages()) {
              throw new IOException("it has no page " + page);
            }
            PDRectangle box = document.getPage(page - 1).getCropBox();
            float scale =
                LONGER_SIDE_PIXELS / Math.max(1, Math.max(box.getWidth(), box.getHeight()));
            BufferedImage image =
                new PdfPageDrawer(document).renderImage(page - 1, scale, ImageType.RGB);
            drawing.set(new Drawing(image, document.getNumberOfPages()));
          }
        });
    return Objects.requireNonNull(drawing.get());
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new StrictPageDrawer(parameters);
  }
}
