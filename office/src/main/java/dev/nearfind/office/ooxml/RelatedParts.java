package dev.nearfind.office.ooxml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.extract.HtmlText;
import dev.nearfind.office.extract.MailText;
import dev.nearfind.office.extract.RtfText;
import dev.nearfind.office.layout.DeferredText;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.office.zip.ZipPackage.Relationship;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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
  private static final List<String> EMBEDDED = List.of("package", "oleObject");

  private static final int SAMPLE_BYTES = 256;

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
      parts.read(part, xml -> ParagraphCopier.copy(xml, into, labels.writer(), scope));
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
      if (relationship.type().equals("aFChunk")) {
        readImportedText(target);
      } else if (EMBEDDED.contains(relationship.type())) {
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

  /**
   * Reads a part that Word shows as if it were paragraphs of the document. Programs that generate
   * Word files often give the whole body in this way, as HTML.
   */
  private void readImportedText(String part) throws IOException {
    if (!parts.has(part) || !copied.add(part)) {
      return;
    }
    DocumentParts within = new DocumentParts(into);
    try (InputStream in = new BufferedInputStream(parts.bytes(part))) {
      in.mark(SAMPLE_BYTES);
      String start = new String(in.readNBytes(SAMPLE_BYTES), ISO_8859_1).replace("\0", "");
      in.reset();
      if (start.startsWith("{\\rtf")) {
        RtfText.write(in, into.text(), within);
      } else if (part.matches("(?i).*\\.mht(ml)?")
          || start.matches("(?is)(\\w[\\w-]*:[^\\n]*\\n)*MIME-Version:.*")) {
        MailText.writeEntity(in, into.text(), within);
      } else if (part.matches("(?i).*\\.x?html?")
          || start.matches("(?s)[\\s\\x80-\\xFF]*<(?!\\?xml).*")) {
        HtmlText.write(in, null, into.text(), within);
      } else {
        parts.addMember(part);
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
