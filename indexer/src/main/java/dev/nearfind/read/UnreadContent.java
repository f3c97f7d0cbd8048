package dev.nearfind.read;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.PictureSize;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is said of content that no reader takes. Files, members of archives, attachments and
 * the parts of documents all end here, since a reader passes on as a member whatever it does not
 * read itself. Such content counts as not searched unless it is known to hold no text.
 */
final class UnreadContent {
  private record Cause(Reason reason, String message) {}

  private static final Cause UNKNOWN_KIND =
      new Cause(Reason.UNSUPPORTED_FORMAT, "binary file of unknown kind");
  private static final Cause ENCRYPTED = new Cause(Reason.PASSWORD, "an encrypted file");

  private UnreadContent() {}

  /** Reports binary content, and returns whether its bytes are to be searched all the same. */
  static boolean admitBinary(InputContent content, FileOptions options) {
    NoticeReporter report = content.report();
    boolean searched = content.named() || options.includesBinary();
    Cause cause = causeOf(content.name(), content.bytes(), content.named());
    // A user who asks for binary files to be read as text says what kind they are.
    if (cause == null || (cause.equals(UNKNOWN_KIND) && options.includesBinary())) {
      if (!searched) {
        report.skipped("binary file");
      }
    } else if (searched) {
      report.warning(cause.reason(), cause.message() + "; only its bytes are searched");
    } else {
      report.skipped(cause.reason(), cause.message());
    }
    return searched;
  }

  /**
   * Reports a text file that is another file, encrypted or encoded as ASCII. It runs for every text
   * file.
   */
  static void reportIfArmoured(InputContent content) {
    InputBuffer head = content.bytes();
    if (head.peek(0) == '-'
        && (head.holds(0, "-----BEGIN PGP MESSAGE") || head.holds(0, "-----BEGIN AGE ENCRYPTED"))) {
      content.report().warning(ENCRYPTED.reason(), ENCRYPTED.message());
    } else if (head.holds(0, "(This file must be converted with BinHex")
        || (head.holds(0, "begin 6") && head.peek(9) == ' ' && Character.isDigit(head.peek(8)))) {
      content
          .report()
          .warning(
              Reason.UNSUPPORTED_FORMAT, "a file in uuencode or BinHex, which was not decoded");
    }
  }

  static boolean mayHoldText(String name, InputBuffer binary) {
    return causeOf(name, binary, /* named= */ false) != null;
  }

  /** Returns null if the content is known to hold no text. */
  private static @Nullable Cause causeOf(String name, InputBuffer head, boolean named) {
    if (FileSignature.isImage(head)) {
      return named || !isIconOrLogo(head)
          ? new Cause(Reason.SCANNED, "an image, which is read only with OCR")
          : null;
    }
    for (Magic magic : Magic.values()) {
      if (head.holds(magic.offset, magic.bytes)) {
        return new Cause(Reason.UNSUPPORTED_FORMAT, magic.format + ", which nearfind cannot read");
      }
    }
    // The third is a message of Outlook with restricted permission.
    if (head.holds(0, "Salted__")
        || head.holds(0, "age-encryption.org/")
        || head.holds(0, "v\350\4`\304\021\343\206")
        || isPgp(name, head)) {
      return ENCRYPTED;
    }
    return TextlessFormats.includes(name, head) ? null : UNKNOWN_KIND;
  }

  private static boolean isIconOrLogo(InputBuffer image) {
    PictureSize size = PictureSize.of(image.bytes(), image.start(), image.end());
    return size != null && size.isIconOrLogo();
  }

  /** An encrypted OpenPGP file starts with the packet that holds its session key. */
  private static boolean isPgp(String name, InputBuffer head) {
    String extension = FileKind.extension(name);
    return (extension.equals("gpg") || extension.equals("pgp"))
        && switch (head.peek(0)) {
          case 0x84, 0x85, 0x8C, 0xC1, 0xC3 -> true;
          default -> false;
        };
  }

  /** The formats that a message can call by name. Bytes are in octal. */
  private enum Magic {
    DBX(0, "\317\255\022\376", "an Outlook Express mailbox"),
    NOTES(0, "\032\0\0\4\0\0", "a Lotus Notes database"),

    ACCESS(4, "Standard Jet DB", "an Access database"),
    ACCESS_2007(4, "Standard ACE DB", "an Access database"),
    WORD_1(0, "\233\245!\0", "a document of Word 1"),
    WORD_2(0, "\333\245-\0", "a document of Word 2"),
    WORD_FOR_DOS(1, "\276\0\0\0\253", "a document of Write or Word for DOS"),

    WORD_PRO(0, "WordPro\0", "a Lotus Word Pro document"),
    LOTUS_WK1(0, "\0\0\2\0\6\4\6\0", "a Lotus 1-2-3 spreadsheet"),
    LOTUS_WK3(0, "\0\0\032\0\0\020", "a Lotus 1-2-3 spreadsheet"),
    DJVU(0, "AT&TFORM", "a DjVu document"),
    CHM(0, "ITSF\3\0\0\0", "a compiled HTML help file"),
    MOBI(60, "BOOKMOBI", "a Kindle book"),
    SQLITE(0, "SQLite format 3\0", "an SQLite database"),
    HEIC(4, "ftyphe", "a HEIC picture"),
    HEIF(4, "ftypmif1", "a HEIF picture"),
    AVIF(4, "ftypavi", "an AVIF picture"),
    JPEG_XL(4, "JXL \r\n", "a JPEG XL picture"),
    PHOTOSHOP(0, "8BPS", "a Photoshop picture"),
    EMF(40, " EMF", "a Windows metafile"),
    WMF(0, "\327\315\306\232", "a Windows metafile"),
    PROPERTY_LIST(0, "bplist0", "a binary property list"),
    DEBIAN(0, "!<arch>\ndebian", "a Debian package"),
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
