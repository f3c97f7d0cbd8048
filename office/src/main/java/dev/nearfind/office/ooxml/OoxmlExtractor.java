package dev.nearfind.office.ooxml;

import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.office.ondemand.OnDemandParsers.TikaFormat;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.util.List;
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
      OoxmlProperties.read(parts, main, into);
      try (RelatedParts related = new RelatedParts(parts, into, /* inWorkbook= */ true)) {
        OnDemandParsers.get()
            .readBinaryWorkbook(
                parts,
                main,
                sheet -> {
                  related.follow(sheet);
                  related.writeLabels();
                },
                into);
      }
      return true;
    }
    String root;
    try (XmlCursor xml = parts.xml(main)) {
      root = xml.nextStart() ? xml.name() : "";
    }
    if (List.of("document", "workbook", "presentation").contains(root)) {
      OoxmlProperties.read(parts, main, into);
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

  /** Returns the format of a package that is left to Tika, or null for any other. */
  public static @Nullable TikaFormat tikaFormatOf(ZipPackage parts) throws IOException {
    for (ZipPackage.Relationship relationship : parts.relationships("")) {
      if (relationship.type().equals("fixedrepresentation")) {
        return TikaFormat.XPS;
      } else if (relationship.target().equals("visio/document.xml")) {
        return TikaFormat.VISIO;
      }
    }
    return null;
  }

  private static @Nullable String mainPart(ZipPackage parts) throws IOException {
    for (ZipPackage.Relationship relationship : parts.relationships("")) {
      if (relationship.type().equals("officeDocument")) {
        return relationship.target();
      }
    }
    return Stream.of("word/document.xml", "xl/workbook.xml", "ppt/presentation.xml")
        .filter(parts::has)
        .findFirst()
        .orElse(null);
  }
}
