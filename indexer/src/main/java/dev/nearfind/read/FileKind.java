package dev.nearfind.read;

import java.util.Locale;

/** What the name of a file says that it holds, under any compression. */
enum FileKind {
  TEXT("text"),
  /** A pipe, which has no name to go by. */
  UNKNOWN("text"),
  SEQUENCES("FASTA or FASTQ"),
  JSON("JSON"),
  JSON_LINES("JSON Lines"),
  CSV("CSV"),
  TSV("TSV"),
  ZIP("a zip archive"),
  TAR("a tar archive"),
  PDF("a PDF file"),
  OFFICE("an office file");

  final String label;

  FileKind(String label) {
    this.label = label;
  }

  static FileKind of(String name) {
    String extension = extension(name);
    if (isCompressionSuffix(extension)) {
      return of(name.substring(0, name.lastIndexOf('.')));
    }
    return switch (extension) {
      case "fa", "fasta", "fas", "fsa", "fna", "faa", "ffn", "frn", "mpfa", "fq", "fastq" ->
          SEQUENCES;
      case "json" -> JSON;
      case "jsonl", "ndjson", "ldjson", "jsonlines" -> JSON_LINES;
      case "csv" -> CSV;
      case "tsv", "tab" -> TSV;
      case "zip" -> ZIP;
      case "tar" -> TAR;
      case "pdf" -> PDF;
      case "docx", "docm", "dotx", "dotm", "xlsx", "xlsm", "xltx", "xltm" -> OFFICE;
      case "odt", "ott", "ods", "ots", "odp", "otp", "odg", "otg" -> OFFICE;
      default -> isCompressedTar(extension) ? TAR : TEXT;
    };
  }

  static boolean isCompressed(String name) {
    String extension = extension(name);
    return isCompressionSuffix(extension) || isCompressedTar(extension);
  }

  boolean isArchive() {
    return this == ZIP || this == TAR;
  }

  /** Returns whether the bytes are something other than text. */
  boolean isPacked() {
    return isArchive() || this == PDF || this == OFFICE;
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

  private static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }
}
