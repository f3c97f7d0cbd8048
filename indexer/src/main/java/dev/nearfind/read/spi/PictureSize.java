package dev.nearfind.read.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The size of a picture in pixels, which tells an icon or a logo from what may be a page. */
public record PictureSize(long width, long height) {
  private static final long MAX_LOGO_PIXELS = 100_000;

  /** A picture this long may be a line or two of text, however narrow it is. */
  private static final long MIN_STRIP_LENGTH = 800;

  private static final long MIN_LEGIBLE_SIDE = 24;
  private static final long MAX_ICON_SIDE = 512;
  private static final long MIN_WORD_HEIGHT = 16;
  private static final long MIN_WORD_WIDTH = 100;

  /** Returns whether the picture is too small to be a page, a receipt or a screenshot. */
  public boolean isIconOrLogo() {
    return Math.min(width, height) < MIN_LEGIBLE_SIDE
        || (width == height && width <= MAX_ICON_SIDE)
        || (Math.max(width, height) < MIN_STRIP_LENGTH && width * height <= MAX_LOGO_PIXELS);
  }

  /** Returns whether OCR could find a word or two in it, as it can in some logos. */
  public boolean canHoldWords() {
    return Math.min(width, height) >= MIN_WORD_HEIGHT && Math.max(width, height) >= MIN_WORD_WIDTH;
  }

  /**
   * Reads the size from the start of a PNG, JPEG, GIF, WebP, BMP or PNM file. Returns null for
   * another format, or if the size lies beyond these bytes. ImageIO is not used, because it is slow
   * to load and the indexer does not depend on its module.
   */
  public static @Nullable PictureSize of(byte[] bytes, int from, int to) {
    ByteBuffer big = ByteBuffer.wrap(bytes, from, to - from).slice();
    ByteBuffer little = big.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    String start = new String(bytes, from, Math.min(to - from, 256), ISO_8859_1);
    try {
      if (start.startsWith("\211PNG") && start.startsWith("IHDR", 12)) {
        return new PictureSize(big.getInt(16) & 0xFFFFFFFFL, big.getInt(20) & 0xFFFFFFFFL);
      } else if (start.startsWith("\377\330")) {
        return ofJpeg(big);
      } else if (start.startsWith("GIF8")) {
        return new PictureSize(little.getChar(6), little.getChar(8));
      } else if (start.startsWith("WEBP", 8)) {
        return ofWebp(start, little);
      } else if (start.startsWith("BM")) {
        // The oldest header has 12 bytes. A negative height means that the top row comes first.
        return little.getInt(14) == 12
            ? new PictureSize(little.getChar(18), little.getChar(20))
            : new PictureSize(little.getInt(18) & 0xFFFFFFFFL, Math.abs((long) little.getInt(22)));
      }
      return start.startsWith("P") ? ofPnm(start) : null;
    } catch (IndexOutOfBoundsException cutShort) {
      return null;
    }
  }

  /** Steps over the segments before the frame header. One of them may hold a thumbnail. */
  private static @Nullable PictureSize ofJpeg(ByteBuffer bytes) {
    int at = 2;
    while (bytes.get(at) == (byte) 0xFF) {
      int marker = bytes.get(at + 1) & 0xFF;
      if (marker >> 4 == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
        int height = bytes.getChar(at + 5);
        // A scanner that does not yet know the height writes 0, and gives it after the pixels.
        return height == 0 ? null : new PictureSize(bytes.getChar(at + 7), height);
      }
      at += marker == 0xFF ? 1 : 2 + bytes.getChar(at + 2);
    }
    return null;
  }

  private static PictureSize ofWebp(String start, ByteBuffer bytes) {
    if (start.startsWith("VP8X", 12)) {
      return new PictureSize((bytes.getInt(23) >>> 8) + 1L, (bytes.getInt(26) >>> 8) + 1L);
    } else if (start.startsWith("VP8L", 12)) {
      int sides = bytes.getInt(21);
      return new PictureSize((sides & 0x3FFF) + 1L, (sides >> 14 & 0x3FFF) + 1L);
    }
    return new PictureSize(bytes.getChar(26) & 0x3FFF, bytes.getChar(28) & 0x3FFF);
  }

  private static @Nullable PictureSize ofPnm(String start) {
    Matcher size = Pattern.compile("P\\d(?:\\s|#.*+)++(\\d{1,9})\\s++(\\d{1,9})\\s").matcher(start);
    return size.lookingAt()
        ? new PictureSize(Long.parseLong(size.group(1)), Long.parseLong(size.group(2)))
        : null;
  }
}
