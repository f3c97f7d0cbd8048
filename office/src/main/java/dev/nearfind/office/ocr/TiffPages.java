package dev.nearfind.office.ocr;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.HashSet;
import java.util.Set;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the pages of a TIFF or BigTIFF file one by one. So Tesseract, which cannot read tiles,
 * needs no copy of the file, and a page is known by its own pixels.
 */
public final class TiffPages implements Closeable {
  private static final int MAX_PAGES = 20_000;
  private static final int CENTIMETRES = 3;
  private static final double CENTIMETRES_PER_INCH = 2.54;

  /**
   * Programs that do not know the resolution write 72 or 96, and Tesseract then does better by
   * guessing.
   */
  private static final int MIN_CREDIBLE_DPI = 100;

  private final ImageInputStream in;
  private final ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
  private @Nullable CompoundDirectory tags;
  private int count;
  private boolean cutShort;

  public TiffPages(SeekableByteChannel content) throws IOException {
    in = new ChannelImageInput(content);
    countPages();
    if (count == 0) {
      throw new IOException("damaged TIFF file: it has no pages");
    }
    in.seek(0);
    reader.setInput(in, /* seekForwardOnly= */ false, /* ignoreMetadata= */ true);
  }

  /** Follows the chain of directories, since the library takes a broken chain for a short one. */
  private void countPages() throws IOException {
    try {
      in.setByteOrder(in.readShort() == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      boolean big = in.readShort() == TIFF.BIGTIFF_MAGIC;
      in.seek(big ? 8 : 4);
      Set<Long> seen = new HashSet<>();
      for (long at; (at = big ? in.readLong() : in.readUnsignedInt()) != 0 && seen.add(at); ) {
        in.seek(at);
        long entryBytes = big ? 20 * in.readLong() : 12L * in.readUnsignedShort();
        in.seek(in.getStreamPosition() + entryBytes);
        if (in.getStreamPosition() > in.length()) {
          throw new EOFException();
        } else if (++count > MAX_PAGES) {
          throw new IOException("a TIFF file with more than the limit of 20,000 pages");
        }
      }
    } catch (EOFException | IndexOutOfBoundsException e) {
      cutShort = true;
    }
  }

  public int count() {
    return count;
  }

  /** Returns whether the file names a further page that is not there. */
  boolean isCutShort() {
    return cutShort;
  }

  /** A page in gray, as it is meant to be seen, and its resolution, or 0 if that is unknown. */
  public record Page(BufferedImage image, int dpi) {}

  OcrImage decode(int page) throws IOException {
    Page upright = upright(page);
    return OcrImage.ofGray(upright.image, upright.dpi);
  }

  /** Returns a page, counted from 0. */
  public Page upright(int page) throws IOException {
    if (tags == null) {
      in.seek(0);
      tags = (CompoundDirectory) new TIFFReader().read(in);
      in.seek(0);
    }
    Directory own = tags.getDirectory(page);
    double across = ImageDecoder.number(own, TIFF.TAG_X_RESOLUTION, 0);
    double stretch = across / ImageDecoder.number(own, TIFF.TAG_Y_RESOLUTION, 0);
    int orientation = (int) ImageDecoder.number(own, TIFF.TAG_ORIENTATION, OcrImage.UPRIGHT);
    BufferedImage image = ImageDecoder.decode(reader, page);
    boolean metric = ImageDecoder.number(own, TIFF.TAG_RESOLUTION_UNIT, 0) == CENTIMETRES;
    double dpi =
        across * (metric ? CENTIMETRES_PER_INCH : 1) * image.getWidth() / reader.getWidth(page);
    return new Page(
        OcrImage.toGray(image, orientation, stretch >= 1.5 && stretch <= 3 ? stretch : 1),
        dpi >= MIN_CREDIBLE_DPI ? (int) Math.round(dpi) : 0);
  }

  /** Leaves the channel open. */
  @Override
  public void close() {
    reader.dispose();
  }
}
