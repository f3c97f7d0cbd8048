package dev.nearfind.read;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.spi.CmsType;
import dev.nearfind.read.spi.ImageFormats;
import dev.nearfind.read.text.ByteScanner;
import java.util.Arrays;

/** Recognises binary documents by their first bytes, whatever they are called. */
final class FileSignature {
  /** Where the name of the first member starts in a zip file. */
  private static final int ZIP_NAME_OFFSET = 30;

  private static final int TAR_MAGIC_OFFSET = 257;

  private FileSignature() {}

  /** Returns whether the office module may be able to read this. It runs for every file. */
  static boolean isOfficeContainer(InputBuffer head) {
    return switch (head.peek(0)) {
      case 0xD0 -> head.holds(1, "\317\021\340\241\261\032\341");
      case 'x' -> head.holds(1, "\237>\"");
      case 0xE4 -> head.holds(1, "R\\{\214\330\247M"); // OneNote
      case 0xFF -> head.holds(1, "WPC"); // WordPerfect
      case 0x09 -> isOldExcel(head);
      case 'P' -> head.holds(1, "K\3\4") && isOfficeZip(head);
      default -> false;
    };
  }

  /** Excel 2 to 5 may start with a BOF record: its type, its length, a version and a sheet type. */
  private static boolean isOldExcel(InputBuffer head) {
    int version = head.peek(1);
    int content = head.peek(6) | (head.peek(7) << 8);
    int length = head.peek(2);
    // UTF-16 text that starts with a tab looks like version 0, so that must have its exact length.
    return (version == 0
            ? length == 4
            : (version == 2 || version == 4 || version == 8) && length >= 4 && length <= 16)
        && head.peek(3) == 0
        && (content == 0x05
            || content == 0x10
            || content == 0x20
            || content == 0x40
            || content == 0x100);
  }

  private static boolean isOfficeZip(InputBuffer head) {
    for (String start :
        new String[] {
          "[Content_Types].xml",
          "_rels/",
          "docProps/",
          "word/",
          "xl/",
          "ppt/",
          "visio/",
          "FixedDoc",
          "Index/Document.iwa",
          "QuickLook/",
          "mimetypeapplication/vnd.oasis.opendocument.",
          "mimetypeapplication/vnd.sun.xml.",
          "mimetypeapplication/epub+zip"
        }) {
      if (head.holds(ZIP_NAME_OFFSET, start)) {
        return true;
      }
    }
    return false;
  }

  static boolean isOutlookMailbox(InputBuffer head) {
    return head.holds(0, "!BDN") && head.peek(8) == 'S';
  }

  static boolean isWebArchive(InputBuffer head) {
    return head.holds(0, "WARC/") && Character.isDigit(head.peek(5)) && head.peek(6) == '.';
  }

  /** Returns whether this may be a file with a signature around it. It runs for every file. */
  static boolean isSigned(String name, InputBuffer head) {
    return switch (head.peek(0)) {
      case '0' ->
          CmsType.of(head.bytes(), head.start(), head.end()) == CmsType.SIGNED
              && !TextlessFormats.isSignature(name);
      // Certificates in base64 start in the same way, so here the name must agree.
      case 'M', '-' ->
          FileKind.extension(name).equals("p7m")
              && (head.holds(0, "MI") || head.holds(0, "-----BEGIN "));
      default -> false;
    };
  }

  /** Returns whether this is a zip file, other than a Java program under an unusual name. */
  static boolean isZipOfDocuments(InputBuffer head) {
    return head.holds(0, "PK\3\4") && !head.holds(ZIP_NAME_OFFSET, "META-INF/");
  }

  /** Text may have the word "ustar" at that place too, but it has no NUL. */
  static boolean isTar(InputBuffer head) {
    return head.holds(TAR_MAGIC_OFFSET, "ustar")
        && ByteScanner.indexOf(head.bytes(), head.start(), head.end(), '\0') < head.end();
  }

  static boolean isImage(InputBuffer head) {
    return ImageFormats.isImage(firstBytes(head));
  }

  private static byte[] firstBytes(InputBuffer head) {
    int length = Math.min(head.available(), ImageFormats.SIGNATURE_BYTES);
    return Arrays.copyOfRange(head.bytes(), head.start(), head.start() + length);
  }
}
