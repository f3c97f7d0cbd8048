package dev.nearfind.office.ooxml;

import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Extracts a Word file, a paragraph to a line: its body, then its notes, headers and charts. */
final class DocxExtractor {
  private static final List<String> PARTS_AFTER_BODY =
      List.of("footnotes", "endnotes", "comments", "header", "footer", "diagramData", "chart");

  private DocxExtractor() {}

  static void extract(ZipPackage parts, String main, ExtractedTextSink into) throws IOException {
    try (RelatedParts related = new RelatedParts(parts, into, /* inWorkbook= */ false)) {
      List<String> textParts = new ArrayList<>(List.of(main));
      for (String type : PARTS_AFTER_BODY) {
        textParts.addAll(related.targets(main, type));
      }
      for (String part : textParts) {
        related.copyParagraphs(part, ParagraphCopier.Scope.ALL);
      }
      for (String part : textParts) {
        related.follow(part);
      }
      related.writeLabels();
    }
  }
}
