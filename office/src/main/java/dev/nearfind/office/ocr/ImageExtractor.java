package dev.nearfind.office.ocr;

import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.ImageFormats;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an image file with OCR. A TIFF file of several pages has a record for each. */
public final class ImageExtractor {
  private static final int MAX_IMAGE_BYTES = 256 << 20;

  private final SeekableByteChannel content;
  private final ExtractedTextSink into;
  private byte @Nullable [] wholeFile;

  private ImageExtractor(SeekableByteChannel content, ExtractedTextSink into) {
    this.content = content;
    this.into = into;
  }

  public static void extract(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    ImageExtractor extractor = new ImageExtractor(content, into);
    if (ImageFormats.isTiff(
        Channels.newInputStream(content).readNBytes(ImageFormats.SIGNATURE_BYTES))) {
      extractor.readTiff();
    } else {
      extractor.readOne(ImageDecoder.prepare(extractor.wholeFile()));
    }
  }

  private void readOne(OcrImage image) throws IOException {
    Recognition result = Tesseract.of(into).recognise(image);
    into.text().write(result.text());
    LanguageCheck language = new LanguageCheck();
    language.add(result);
    language.report(into);
  }

  private void readTiff() throws IOException {
    try (TiffPages tiff = new TiffPages(content)) {
      if (tiff.count() == 1) {
        readOne(pageOf(tiff, 0));
      } else {
        readPages(tiff);
      }
      if (tiff.isCutShort()) {
        throw new IOException("damaged TIFF file: it is cut short after page " + tiff.count());
      }
    }
  }

  private void readPages(TiffPages tiff) throws IOException {
    try (OcrPageWriter pages = new OcrPageWriter(into, tiff.count())) {
      for (int i = 0; i < tiff.count(); i++) {
        OcrImage image;
        try {
          image = pageOf(tiff, i);
        } catch (IOException | OutOfMemoryError e) {
          pages.addFault(i + 1, NoticeReporter.describe(e));
          continue;
        }
        pages.addScan(i + 1, "", List.of(image));
      }
      pages.finish();
    }
  }

  private OcrImage pageOf(TiffPages tiff, int page) throws IOException {
    try {
      return tiff.decode(page);
    } catch (IOException | RuntimeException e) {
      ParserThread.checkStillWanted();
      // Tesseract knows some compressions that Java does not, and says so if it fails too.
      return new OcrImage(wholeFile(), 0, page);
    }
  }

  private byte[] wholeFile() throws IOException {
    if (content.size() > MAX_IMAGE_BYTES) {
      throw new IOException("an image larger than the limit of 256 MiB");
    } else if (wholeFile == null) {

      wholeFile = Channels.newInputStream(content.position(0)).readAllBytes();
    }
    return wholeFile;
  }
}
