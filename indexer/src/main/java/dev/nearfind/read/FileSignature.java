package dev.nearfind.read;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.spi.ImageFormats;
import dev.nearfind.read.text.ByteScanner;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises binary documents by their first bytes, whatever they are called. */
final class FileSignature {
  /** Where the name of the first member starts in a zip file. */
  private static final int ZIP_NAME_OFFSET = 30;

  private static final int TAR_MAGIC_OFFSET = 257;

  /** A format that holds text, but is not read, and why. */
  record Unread(Reason reason, String message) {}

  private FileSignature() {}

  /** Returns whether the office module may be able to read this. It runs for every file. */
  static boolean isOfficeContainer(InputBuffer head) {
    return switch (head.peek(0)) {
      case 0xD0 -> head.holds(1, "\317\021\340\241\261\032\341");
      case 'x' -> head.holds(1, "\237>\"");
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

  /**
   * Returns what to say of a binary file that no reader takes, or null for programs and media. An
   * image counts only if it was named, or is a TIFF file, which is what scanners write.
   */
  static @Nullable Unread unread(InputContent binary) {
    InputBuffer head = binary.bytes();
    String format = formatWithoutReader(head);
    if (format == null && binary.kind() == FileKind.DOCUMENT_OR_TEXT) {
      format = "a document in an unknown format";
    }
    if (format != null) {
      return new Unread(Reason.UNSUPPORTED_FORMAT, format + ", which nearfind cannot read");
    }
    return isTiffScan(head) || (binary.named() && isImage(head))
        ? new Unread(Reason.SCANNED, "an image, which is read only with OCR")
        : null;
  }

  private static boolean isTiffScan(InputBuffer head) {
    return (head.peek(0) == 'I' || head.peek(0) == 'M') && ImageFormats.isTiff(firstBytes(head));
  }

  static @Nullable String formatWithoutReader(InputBuffer head) {
    for (Magic magic : Magic.values()) {
      if (head.holds(magic.offset, magic.bytes)) {
        return magic.format;
      }
    }
    return null;
  }

  /** The magic numbers of documents and archives that have no reader. Bytes are in octal. */
  private enum Magic {
    PST(0, "!BDN", "an Outlook mailbox"),
    DBX(0, "\317\255\022\376", "an Outlook Express mailbox"),
    NOTES(0, "\032\0\0\4\0\0", "a Lotus Notes database"),
    ONENOTE(0, "\344R\\{\214\330\247M", "a OneNote section"),
    ACCESS(4, "Standard Jet DB", "an Access database"),
    ACCESS_2007(4, "Standard ACE DB", "an Access database"),
    WORD_1(0, "\233\245!\0", "a document of Word 1"),
    WORD_2(0, "\333\245-\0", "a document of Word 2"),
    WORD_FOR_DOS(1, "\276\0\0\0\253", "a document of Write or Word for DOS"),
    WORDPERFECT(0, "\377WPC", "a WordPerfect document"),
    WORD_PRO(0, "WordPro\0", "a Lotus Word Pro document"),
    LOTUS_WK1(0, "\0\0\2\0\6\4\6\0", "a Lotus 1-2-3 spreadsheet"),
    LOTUS_WK3(0, "\0\0\032\0\0\020", "a Lotus 1-2-3 spreadsheet"),
    DJVU(0, "AT&TFORM", "a DjVu document"),
    CHM(0, "ITSF\3\0\0\0", "a compiled HTML help file"),
    MOBI(60, "BOOKMOBI", "a Kindle book"),
    PARQUET(0, "PAR1", "a Parquet table"),
    RAR(0, "Rar!\032\7", "a RAR archive"),
    ARJ(0, "`\352", "an ARJ archive"),
    LHA(2, "-lh5-", "an LHA archive"),
    ACE(7, "**ACE**", "an ACE archive"),
    STUFFIT(0, "StuffIt (c)", "a StuffIt archive"),
    STUFFIT_1(0, "SIT!", "a StuffIt archive"),
    XAR(0, "xar!\0", "a xar archive"),
    WIM(0, "MSWIM\0\0\0", "a Windows image"),
    CPIO(0, "07070", "a cpio archive"),
    LZMA(0, "]\0\0", "an LZMA file"),
    LZOP(0, "\211LZO\0", "an lzop file"),
    SNAPPY(4, "sNaPpY", "a Snappy file"),
    CAB(0, "MSCF\0\0\0\0", "a cabinet archive"),
    ISO(0x8001, "CD001", "a disc image"),
    LZ4(0, "\4\"M\030", "an LZ4 file"),
    LZIP(0, "LZIP\1", "an lzip file"),
    COMPRESS(0, "\037\235", "a file packed by compress");

    final int offset;
    final String bytes;
    final String format;

    Magic(int offset, String bytes, String format) {
      this.offset = offset;
      this.bytes = bytes;
      this.format = format;
    }
  }
}
