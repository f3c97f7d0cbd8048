package dev.nearfind.office;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Iterator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes image files for the tests of OCR. */
final class Images {
  private Images() {}

  static BufferedImage blank(int width) {
    return new BufferedImage(width, 30, BufferedImage.TYPE_BYTE_GRAY);
  }

  /** Returns the sample that says "The ferry leaves at noon". */
  static BufferedImage ferry() throws IOException {
    BufferedImage page = ImageIO.read(new ByteArrayInputStream(ReadResult.sample("scan.png")));
    BufferedImage gray =
        new BufferedImage(page.getWidth(), page.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
    gray.createGraphics().drawImage(page, 0, 0, null);
    return gray;
  }

  static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, format, bytes);
    return bytes.toByteArray();
  }

  /** Writes a TIFF file with the JDK's writer, which can make tiles. */
  static byte[] tiff(boolean tiled, BufferedImage... pages) throws IOException {
    ImageWriter writer = null;
    for (Iterator<ImageWriter> all = ImageIO.getImageWritersByFormatName("tiff"); all.hasNext(); ) {
      ImageWriter next = all.next();
      writer = next.getClass().getName().startsWith("com.sun.") ? next : writer;
    }
    ImageWriteParam parameters = writer.getDefaultWriteParam();
    if (tiled) {
      parameters.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      parameters.setTiling(128, 128, 0, 0);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (BufferedImage page : pages) {
        writer.writeToSequence(new IIOImage(page, null, null), parameters);
      }
      writer.endWriteSequence();
    }
    return bytes.toByteArray();
  }

  /** Returns a JPEG file with an EXIF tag that says how it is to be turned. */
  static byte[] jpeg(BufferedImage image, int orientation) throws IOException {
    byte[] plain = encode(image, "jpeg");
    return ByteBuffer.allocate(plain.length + 36)
        .put(plain, 0, 20)
        .put(
            HexFormat.of()
                .parseHex(
                    "ffe100224578696600004d4d002a0000000800010112000300000001000"
                        + orientation
                        + "000000000000"))
        .put(plain, 20, plain.length - 20)
        .array();
  }
}
