package dev.nearfind.office.ocr;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.ImageFormats;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** Reads an image file with OCR. A TIFF file of several pages has a record for each. */
public final class ImageExtractor {
  private static final int MAX_IMAGE_BYTES = 256 << 20;

  /** Ends the count in a TIFF file whose pages form a cycle. */
  private static final int MAX_TIFF_PAGES = 20_000;

  private ImageExtractor() {}

  public static void extract(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    Tesseract tesseract = Tesseract.of(into);
    byte[] head = Channels.newInputStream(content).readNBytes(ImageFormats.SIGNATURE_BYTES);
    InputStream bytes = Channels.newInputStream(content.position(0));
    if (ImageFormats.isTiff(head)) {
      extractTiff(bytes, tesseract, into);
    } else if (content.size() > MAX_IMAGE_BYTES) {
      throw new IOException("an image larger than the limit of 256 MiB");
    } else {
      into.text().write(tesseract.recognise(bytes.readAllBytes(), 0));
    }
  }

  /** Each process seeks to its own page in a temporary copy, which a pipe would not allow. */
  private static void extractTiff(InputStream bytes, Tesseract tesseract, ExtractedTextSink into)
      throws IOException {
    Path tiff = Files.createTempFile("nearfind", ".tif");
    try {
      try (OutputStream out = Files.newOutputStream(tiff)) {
        bytes.transferTo(out);
      }
      int count = countPages(tiff);
      if (count == 1) {
        into.text().write(tesseract.recognise(tiff, 0));
        return;
      }
      try (OcrPageWriter pages = new OcrPageWriter(into, count)) {
        for (int i = 0; i < count; i++) {
          int index = i;
          pages.addScan(index + 1, "", () -> tesseract.recognise(tiff, index));
        }
        pages.finish();
      }
    } finally {
      Files.deleteIfExists(tiff);
    }
  }

  private static int countPages(Path tiff) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    try (ImageInputStream in = new FileImageInputStream(tiff.toFile())) {
      reader.setInput(in, /* seekForwardOnly= */ false, /* ignoreMetadata= */ true);
      for (int count = 0; count <= MAX_TIFF_PAGES; count++) {
        try {
          reader.getWidth(count);
        } catch (IndexOutOfBoundsException pastTheLastPage) {
          if (count == 0) {
            throw new IOException("damaged TIFF file: it has no pages", pastTheLastPage);
          }
          return count;
        }
      }
      throw new IOException("a TIFF file with more than the limit of 20,000 pages");
    } finally {
      reader.dispose();
    }
  }
}
