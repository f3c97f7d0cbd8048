package dev.nearfind.office.ooxml;

import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Finds the main part of an Office Open XML file, and runs the extractor for its kind. */
public final class OoxmlExtractor {
  private OoxmlExtractor() {}

  /** Returns false if the package is no document, as a NuGet package is not. */
  public static boolean extract(ZipPackage parts, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    String main = mainPart(parts);
    if (main == null) {
      return false;
    } else if (main.endsWith(".bin")) {
      throw UnreadDocumentException.format("an Excel binary workbook");
    }
    String root;
    try (XmlCursor xml = parts.xml(main)) {
      root = xml.nextStart() ? xml.name() : "";
    }
    switch (root) {
      case "document" -> DocxExtractor.extract(parts, main, into);
      case "workbook" -> XlsxExtractor.extract(parts, main, into);
      case "presentation" -> PptxExtractor.extract(parts, main, into);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static @Nullable String mainPart(ZipPackage parts) throws IOException {
    for (ZipPackage.Relationship relationship : parts.relationships("")) {
      if (relationship.type().equals("officeDocument")) {
        return relationship.target();
      } else if (relationship.type().equals("fixedrepresentation")) {
        throw UnreadDocumentException.format("an XPS document");
      } else if (relationship.target().equals("visio/document.xml")) {
        throw UnreadDocumentException.format("a Visio drawing");
      }
    }
    return Stream.of("word/document.xml", "xl/workbook.xml", "ppt/presentation.xml")
        .filter(parts::has)
        .findFirst()
        .orElse(null);
  }
}
