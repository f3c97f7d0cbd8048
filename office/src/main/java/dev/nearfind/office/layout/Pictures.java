package dev.nearfind.office.layout;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.ImageFormats;
import dev.nearfind.read.spi.PictureSize;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Passes on the pictures of one document as members, so that OCR reads them or they count as not
 * searched. Icons and logos are left out.
 */
public final class Pictures {
  /** A JPEG file states its size after its thumbnail and its colour profile. */
  private static final int HEAD_BYTES = 128 << 10;

  private static final int SIGNATURE_BYTES = 44;

  /** The Windows metafiles, EMF and WMF, which may hold text or a scan. */
  private static final Pattern METAFILE =
      Pattern.compile(
          "(?s)\\x01\\x00{3}.{36} EMF|\\xD7\\xCD\\xC6\\x9A|[\\x01\\x02]\\x00\\x09\\x00\\x00[\\x01\\x03]");

  /** HEIC, AVIF and JPEG XR, which have no reader. */
  private static final Pattern OTHER_PICTURE = Pattern.compile("(?s)....ftyp(he|mif1|avi)|II\\xBC");

  private static final int BMP_FILE_HEADER_BYTES = 14;
  private static final int BMP_INFO_BYTES = 40;

  private final ExtractedTextSink into;
  private int previewsLeft;
  private int unnamed;

  /**
   * Starts on a document.
   *
   * @param embeddedObjects how many it has. Each is shown by a metafile, which holds nothing that
   *     the object does not
   */
  public Pictures(ExtractedTextSink into, int embeddedObjects) {
    this.into = into;
    previewsLeft = embeddedObjects;
  }

  /** Passes on some content if it is a picture that may hold text. */
  public void add(String name, InputStream content) throws IOException {
    byte[] signature = content.readNBytes(SIGNATURE_BYTES);
    String start = new String(signature, StandardCharsets.ISO_8859_1);
    InputStream whole = new SequenceInputStream(new ByteArrayInputStream(signature), content);
    if (ImageFormats.isImage(signature)) {
      addImage(name, whole);
    } else if (METAFILE.matcher(start).lookingAt()
        ? --previewsLeft < 0
        : OTHER_PICTURE.matcher(start).lookingAt()) {
      into.member(name, whole, null);
    }
  }

  /** Passes on a picture of a format that gives it no name. */
  public void add(byte[] picture) throws IOException {
    add("picture" + ++unnamed, new ByteArrayInputStream(withFileHeader(picture)));
  }

  private void addImage(String name, InputStream content) throws IOException {
    byte[] head = content.readNBytes(HEAD_BYTES);
    PictureSize size = PictureSize.of(head, 0, head.length);
    boolean usesOcr = into.options().ocrLanguages().isPresent();
    if (size == null || (usesOcr ? size.canHoldWords() : !size.isIconOrLogo())) {
      // A picture that will only be counted is not unpacked to its end.
      InputStream start = new ByteArrayInputStream(head);
      boolean isRead = usesOcr || into.options().includesBinary();
      into.member(name, isRead ? new SequenceInputStream(start, content) : start, null);
    }
  }

  /** The old office formats store a bitmap without the header that makes it a BMP file. */
  private static byte[] withFileHeader(byte[] picture) {
    ByteBuffer info = ByteBuffer.wrap(picture).order(ByteOrder.LITTLE_ENDIAN);
    if (picture.length < BMP_INFO_BYTES || info.getInt(0) != BMP_INFO_BYTES) {
      return picture;
    }
    int bitsPerPixel = info.getShort(14);
    int colours = info.getInt(32) == 0 && bitsPerPixel <= 8 ? 1 << bitsPerPixel : info.getInt(32);
    int masks = info.getInt(16) == 3 ? 3 : 0;
    int length = BMP_FILE_HEADER_BYTES + picture.length;
    return ByteBuffer.allocate(length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(new byte[] {'B', 'M'})
        .putInt(length)
        .putInt(0)
        .putInt(BMP_FILE_HEADER_BYTES + BMP_INFO_BYTES + Integer.BYTES * (colours + masks))
        .put(picture)
        .array();
  }
}
