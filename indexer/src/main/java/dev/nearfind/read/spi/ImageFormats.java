package dev.nearfind.read.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/** Recognises the image formats that OCR reads by their first bytes. */
public final class ImageFormats {
  public static final int SIGNATURE_BYTES = 18;

  /** TIFF and BigTIFF, in either byte order. */
  private static final Pattern TIFF =
      Pattern.compile("II\\*\\x00|MM\\x00\\*|II\\+\\x00\\x08\\x00|MM\\x00\\+\\x00\\x08");

  /** PNG, JPEG, GIF, WebP, JPEG 2000 in its two forms, BMP, and the binary forms of PNM. */
  private static final Pattern OTHERS =
      Pattern.compile(
          "(?s)\\x89PNG\r\n|\\xFF\\xD8\\xFF|GIF8[79]a|RIFF....WEBP"
              + "|\\x00\\x00\\x00\\x0CjP  |\\xFF\\x4F\\xFF\\x51"
              + "|BM....\\x00{4}....[\\x0C\\x28\\x34\\x38\\x40\\x6C\\x7C]\\x00{3}"
              + "|P[456]\\s+(#|\\d+\\s+\\d)");

  private ImageFormats() {}

  public static boolean isImage(byte[] head) {
    return isTiff(head) || startsWith(head, OTHERS);
  }

  public static boolean isTiff(byte[] head) {
    return startsWith(head, TIFF);
  }

  private static boolean startsWith(byte[] head, Pattern signature) {
    return signature
        .matcher(new String(head, 0, Math.min(head.length, SIGNATURE_BYTES), ISO_8859_1))
        .lookingAt();
  }
}
