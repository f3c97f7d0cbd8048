package dev.nearfind.office.ooxml;

import dev.nearfind.office.layout.DeferredText;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.office.zip.ZipPackage.Relationship;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/**
 * Reads what a document, a sheet or a slide refers to: drawings, charts and diagrams as text, and
 * embedded documents as members.
 */
final class RelatedParts implements Closeable {
  private static final List<String> GRAPHICS =
      List.of("drawing", "chart", "chartEx", "chartUserShapes", "diagramData");
  private static final List<String> EMBEDDED = List.of("package", "oleObject", "aFChunk");

  private final ZipPackage parts;
  private final ExtractedTextSink into;
  private final boolean inWorkbook;
  private final DeferredText labels = new DeferredText();
  private final Set<String> copied = new HashSet<>();
  private final Set<String> followed = new HashSet<>();

  RelatedParts(ZipPackage parts, ExtractedTextSink into, boolean inWorkbook) {
    this.parts = parts;
    this.into = into;
    this.inWorkbook = inWorkbook;
  }

  /** Copies the paragraphs of a part, unless that has been done. */
  void copyParagraphs(String part, ParagraphCopier.Scope scope) throws IOException {
    if (copied.add(part)) {
      parts.read(part, xml -> ParagraphCopier.copy(xml, into.text(), labels.writer(), scope));
    }
  }

  /** Returns the targets of a part's relationships of one type. */
  List<String> targets(String part, String type) throws IOException {
    return parts.relationships(part).stream()
        .filter(relationship -> relationship.type().equals(type))
        .map(Relationship::target)
        .toList();
  }

  /** Reads the graphics and embedded documents that a part refers to, directly or not. */
  void follow(String part) throws IOException {
    if (!followed.add(part)) {
      return;
    }
    for (Relationship relationship : parts.relationships(part)) {
      String target = relationship.target();
      if (EMBEDDED.contains(relationship.type())) {
        parts.addMember(target);
      } else if (GRAPHICS.contains(relationship.type())
          && parts.has(target)
          && !followed.contains(target)) {
        copyParagraphs(target, ParagraphCopier.Scope.ALL);
        if (relationship.type().startsWith("chart")) {
          parts.read(target, this::copyChartLabels);
        }
        follow(target);
      }
    }
  }

  /** Writes the labels and WordArt that were met since the last call. */
  void writeLabels() throws IOException {
    labels.moveTo(into.text());
  }

  /**
   * Copies the names of series and categories. A workbook's charts mostly hold copies of its cells,
   * which are left out so that a match is not counted twice.
   */
  private void copyChartLabels(XmlCursor xml) throws XMLStreamException, IOException {
    Set<String> names = new LinkedHashSet<>();
    while (xml.nextStart()) {
      switch (xml.name()) {
        case "numRef", "numLit", "numDim", "extLst" -> xml.skip();
        case "strRef", "multiLvlStrRef" -> {
          if (inWorkbook) {
            xml.skip();
          }
        }
        case "v" -> {
          StringBuilder name = new StringBuilder();
          xml.appendText(name);
          names.add(name.toString());
        }
        default -> {}
      }
    }
    for (String name : names) {
      labels.writer().write(name + "\n");
    }
  }

  @Override
  public void close() throws IOException {
    labels.close();
  }
}
