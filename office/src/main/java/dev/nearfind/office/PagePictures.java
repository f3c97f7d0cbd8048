package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.office.ocr.TiffPages;
import dev.nearfind.office.pdf.PdfPageDrawer;
import dev.nearfind.read.spi.ImageFormats;
import dev.nearfind.read.spi.PagePicture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Turns image files and drawn pages into pictures that a browser shows. */
final class PagePictures {
  private static final int MAX_FILE_BYTES = 256 << 20;

  /** The formats that browsers decode themselves, with the bytes that each starts with. */
  private static final Map<String, Pattern> SHOWN_AS_THEY_ARE =
      Map.of(
          "image/png", Pattern.compile("\\x89PNG"),
          "image/jpeg", Pattern.compile("\\xFF\\xD8\\xFF"),
          "image/gif", Pattern.compile("GIF8"),
          "image/webp", Pattern.compile("(?s)RIFF....WEBP"),
          "image/bmp", Pattern.compile("BM"));

  private PagePictures() {}

  static PagePicture ofPdf(SeekableByteChannel content, int page) throws IOException {
    PdfPageDrawer.Drawing drawing = PdfPageDrawer.draw(content, page);
    return of(drawing.image(), drawing.pages());
  }

  private static PagePicture of(BufferedImage image, int pages) throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      if (!ImageIO.write(image, "png", out)) {
        throw new IOException("its kind of colour is not supported");
      }
    }
    return new PagePicture("image/png", png.toByteArray(), pages);
  }

  /** Returns a page of an image file. Only a TIFF file has more than one. */
  static PagePicture ofImageFile(SeekableByteChannel content, int page) throws IOException {
    if (content.size() > MAX_FILE_BYTES) {
      throw new IOException("the image is larger than the limit of 256 MiB");
    }
    byte[] head =
        Channels.newInputStream(content.position(0)).readNBytes(ImageFormats.SIGNATURE_BYTES);

    if (ImageFormats.isTiff(head)) {
      return ofTiff(content, page);
    } else if (page != 1) {
      throw new IOException("it has no page " + page);
    }
    for (Map.Entry<String, Pattern> format : SHOWN_AS_THEY_ARE.entrySet()) {
      if (format.getValue().matcher(new String(head, ISO_8859_1)).lookingAt()) {
        return new PagePicture(
            format.getKey(), Channels.newInputStream(content.position(0)).readAllBytes(), 1);
      }
    }
    throw new IOException("browsers do not show its format");
  }

  private static PagePicture ofTiff(SeekableByteChannel content, int page) throws IOException {
    try (TiffPages pages = new TiffPages(content)) {
      if (page > pages.count()) {
        throw new IOException("it has no page " + page);
      }
      return of(pages.upright(page - 1).image(), pages.count());
    }
  }
}
