package dev.nearfind.office.ocr;

import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the images that Tesseract would misread. It ignores the EXIF tag that says how a camera
 * was held, and takes what is transparent for black or for white, whatever colour the writing has.
 */
final class ImageDecoder {
  /** A larger image is read at a half or a third of its resolution, to bound the memory. */
  private static final double MAX_PIXELS = 72e6;

  /** What stands before the EXIF data, which is a TIFF header, in JPEG, PNG and WebP. */
  private static final Pattern EXIF =
      Pattern.compile("(?s)(?:Exif\\x00\\x00|eXIf|EXIF....)(?=II\\*\\x00|MM\\x00\\*)");

  private ImageDecoder() {}

  /** Returns an image file as Tesseract is to get it, which for most is as they are. */
  static OcrImage prepare(byte[] file) {
    try (ImageInputStream in = new ByteArrayImageInputStream(file)) {
      int orientation = orientationOf(file);
      ImageReader reader = readerFor(in);
      if (reader != null) {
        try {
          reader.setInput(in, /* seekForwardOnly= */ false, /* ignoreMetadata= */ true);
          if (orientation != OcrImage.UPRIGHT
              || reader.getImageTypes(0).next().getColorModel().hasAlpha()) {
            return OcrImage.ofGray(OcrImage.toGray(decode(reader, 0), orientation, 1), 0);
          }
        } finally {
          reader.dispose();
        }
      }
    } catch (IOException | RuntimeException e) {
      // Tesseract has decoders of its own, and says so if they fail too.
    }
    return new OcrImage(file, 0);
  }

  private static @Nullable ImageReader readerFor(ImageInputStream in) throws IOException {
    WebPImageReaderSpi webp = new WebPImageReaderSpi();
    if (webp.canDecodeInput(in)) {
      return webp.createReaderInstance();
    }
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    return readers.hasNext() ? readers.next() : null;
  }

  private static int orientationOf(byte[] file) {
    Matcher exif = EXIF.matcher(new String(file, StandardCharsets.ISO_8859_1));
    if (!exif.find()) {
      return OcrImage.UPRIGHT;
    }
    try (ImageInputStream in =
        new ByteArrayImageInputStream(file, exif.end(), file.length - exif.end())) {
      return (int) number(new TIFFReader().read(in), TIFF.TAG_ORIENTATION, OcrImage.UPRIGHT);
    } catch (IOException | RuntimeException damaged) {
      return OcrImage.UPRIGHT;
    }
  }

  static double number(Directory tags, int tag, double otherwise) {
    Entry entry = tags.getEntryById(tag);
    return entry != null && entry.getValue() instanceof Number number
        ? number.doubleValue()
        : otherwise;
  }

  static BufferedImage decode(ImageReader reader, int index) throws IOException {
    double pixels = (double) reader.getWidth(index) * reader.getHeight(index);
    int step = Math.max(1, (int) Math.ceil(Math.sqrt(pixels / MAX_PIXELS)));
    ImageReadParam parameters = reader.getDefaultReadParam();
    parameters.setSourceSubsampling(step, step, 0, 0);
    return reader.read(index, parameters);
  }
}
