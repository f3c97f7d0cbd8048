package dev.nearfind.read;

import java.util.Locale;

/**
 * The format of a file, as its name suggests once any suffix for compression or a signature is
 * removed.
 */
enum FileKind {
  TEXT("text"),
  /** A pipe, which has no name to go by. */
  UNKNOWN("text"),
  SEQUENCES("FASTA or FASTQ"),
  JSON("JSON"),
  JSON_LINES("JSON Lines"),
  CSV("CSV"),
  TSV("TSV"),
  HTML("HTML"),
  MAIL("mail"),
  ZIP("a zip archive"),
  SEVEN_ZIP("a 7z archive"),
  TAR("a tar archive"),
  PDF("a PDF file"),
  OFFICE("an office file"),
  OUTLOOK_MAILBOX("an Outlook mailbox"),
  WEB_ARCHIVE("a web archive"),
  /** A name such as .doc or .msg, which many text files have too. The content decides. */
  DOCUMENT_OR_TEXT("text"),
  /** A program or its data in a zip file, such as a .jar. It is binary, and is not unpacked. */
  PROGRAM_PACKAGE("a program"),
  /** An image that OCR is to read. It is recognised only by its content. */
  IMAGE("an image");

  final String label;

  FileKind(String label) {
    this.label = label;
  }

  static FileKind of(String name) {
    String extension = extension(name);
    if (name.equalsIgnoreCase("smime.p7m")) {
      return MAIL;
    } else if (isCompressionSuffix(extension) || extension.equals("p7m")) {
      return of(name.substring(0, name.lastIndexOf('.')));
    } else if (isCompanionFile(name)) {
      return TEXT;
    }
    return switch (extension) {
      case "fa", "fasta", "fas", "fsa", "fna", "faa", "ffn", "frn", "mpfa", "fq", "fastq" ->
          SEQUENCES;
      case "json" -> JSON;
      case "jsonl", "ndjson", "ldjson", "jsonlines" -> JSON_LINES;
      case "csv" -> CSV;
      case "tsv", "tab" -> TSV;
      case "html", "htm", "xhtml", "xht", "shtml", "hocr" -> HTML;
      case "eml", "emlx", "mbox", "mbx", "mht", "mhtml" -> MAIL;
      case "zip" -> ZIP;
      case "jar", "war", "ear", "aar", "apk", "aab", "ipa", "appx", "msix" -> PROGRAM_PACKAGE;
      case "whl", "egg", "pyz", "nupkg", "vsix", "xpi", "npz", "pt", "pth" -> PROGRAM_PACKAGE;
      case "7z" -> SEVEN_ZIP;
      case "tar" -> TAR;
      case "pdf" -> PDF;
      case "docx", "docm", "dotx", "dotm", "xlsx", "xlsm", "xltx", "xltm" -> OFFICE;
      case "odt", "ott", "ods", "ots", "odp", "otp", "odg", "otg" -> OFFICE;
      case "pptx", "pptm", "ppsx", "ppsm", "potx", "potm", "xlsb", "epub" -> OFFICE;
      case "vsdx", "vsdm", "vstx", "vstm" -> OFFICE;
      case "doc",
          "xls",
          "ppt",
          "pps",
          "msg",
          "wps",
          "hwp",
          "hwpx",
          "pages",
          "numbers",
          "key",
          "xps",
          "oxps" ->
          DOCUMENT_OR_TEXT;
      default -> isCompressedTar(extension) ? TAR : TEXT;
    };
  }

  /** Office's lock files and the metadata files of macOS have the name of another file. */
  static boolean isCompanionFile(String name) {
    int start = name.lastIndexOf('/') + 1;
    return name.startsWith("~$", start) || name.startsWith("._", start);
  }

  static boolean isCompressed(String name) {
    String extension = extension(name);
    return isCompressionSuffix(extension) || isCompressedTar(extension);
  }

  boolean isArchive() {
    return this == ZIP || this == SEVEN_ZIP || this == TAR;
  }

  /** Returns whether naming text fields turns a file of this kind into records. */
  boolean mayHoldRecords() {
    return this == JSON || this == JSON_LINES || this == CSV || this == TSV || this == UNKNOWN;
  }

  /** Returns whether the bytes are something other than text. */
  boolean isPacked() {
    return isArchive()
        || this == PDF
        || this == OFFICE
        || this == OUTLOOK_MAILBOX
        || this == WEB_ARCHIVE
        || this == IMAGE;
  }

  private static boolean isCompressionSuffix(String extension) {
    return switch (extension) {
      case "gz", "gzip", "bgz", "bz2", "bzip2", "xz", "zst", "zstd" -> true;
      default -> false;
    };
  }

  private static boolean isCompressedTar(String extension) {
    return switch (extension) {
      case "tgz", "tbz", "tbz2", "tb2", "txz", "tzst" -> true;
      default -> false;
    };
  }

  static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
