package dev.nearfind.office.ocr;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * An image in a format that Tesseract reads.
 *
 * @param dpi its resolution, or 0 if that is unknown or the bytes state it
 * @param page which page of a TIFF file is meant, from 0; else -1
 */
@SuppressWarnings("ArrayRecordComponent") // Images are never compared, and too large to copy.
public record OcrImage(byte[] bytes, int dpi, int page) {
  /** The value of the TIFF and EXIF tag Orientation for an image that is stored upright. */
  public static final int UPRIGHT = 1;

  /** Writing is taken to be light if its mean brightness, of 255, is above this. */
  private static final int LIGHT = 200;

  public OcrImage(byte[] bytes, int dpi) {
    this(bytes, dpi, -1);
  }

  /** Encodes an image of TYPE_BYTE_GRAY as PGM, which is a header and the raw pixels. */
  public static OcrImage ofGray(BufferedImage gray, int dpi) {
    byte[] pixels = ((DataBufferByte) gray.getRaster().getDataBuffer()).getData();
    byte[] header =
        ("P5\n" + gray.getWidth() + " " + gray.getHeight() + "\n255\n")
            .getBytes(StandardCharsets.US_ASCII);
    byte[] pgm = Arrays.copyOf(header, header.length + pixels.length);
    System.arraycopy(pixels, 0, pgm, header.length, pixels.length);
    return new OcrImage(pgm, dpi);
  }

  /**
   * Returns an image in gray as it is meant to be seen: upright, and on a background against which
   * it shows.
   *
   * @param orientation the value of the tag Orientation, from 1 to 8
   * @param stretch how many times as high as wide a pixel is, as in a fax
   */
  public static BufferedImage toGray(BufferedImage image, int orientation, double stretch) {
    int w = image.getWidth();
    int h = (int) Math.round(image.getHeight() * stretch);
    AffineTransform turn =
        switch (orientation) {
          case 2 -> new AffineTransform(-1, 0, 0, 1, w, 0);
          case 3 -> new AffineTransform(-1, 0, 0, -1, w, h);
          case 4 -> new AffineTransform(1, 0, 0, -1, 0, h);
          case 5 -> new AffineTransform(0, 1, 1, 0, 0, 0);
          case 6 -> new AffineTransform(0, 1, -1, 0, h, 0);
          case 7 -> new AffineTransform(0, -1, -1, 0, h, w);
          case 8 -> new AffineTransform(0, -1, 1, 0, 0, w);
          default -> new AffineTransform();
        };
    boolean sideways = turn.getScaleX() == 0;
    turn.scale(1, stretch);
    BufferedImage gray =
        new BufferedImage(sideways ? h : w, sideways ? w : h, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = gray.createGraphics();
    try {
      graphics.setColor(needsDarkBackground(image) ? Color.BLACK : Color.WHITE);
      graphics.fillRect(0, 0, gray.getWidth(), gray.getHeight());
      if (stretch != 1) {
        graphics.setRenderingHint(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      }
      graphics.drawImage(image, turn, null);
    } finally {
      graphics.dispose();
    }
    return gray;
  }

  /** Returns whether an image is mostly transparent, and light where it is not. */
  private static boolean needsDarkBackground(BufferedImage image) {
    if (!image.getColorModel().hasAlpha()) {
      return false;
    }
    long opaque = 0;
    long brightness = 0;
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int argb : image.getRGB(0, y, row.length, 1, row, 0, row.length)) {
        if (argb >>> 24 >= 128) {
          opaque++;
          brightness += ((argb >> 16 & 0xFF) + 2 * (argb >> 8 & 0xFF) + (argb & 0xFF)) / 4;
        }
      }
    }
    return 3 * opaque < (long) row.length * image.getHeight() && brightness > LIGHT * opaque;
  }
}
