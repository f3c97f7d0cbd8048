package dev.nearfind.office.ooxml;

import dev.nearfind.office.ooxml.ParagraphCopier.Scope;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * Extracts a PowerPoint file: a record for each slide, with its notes and comments. Fixed text on a
 * layout or a master goes with the first slide that uses it.
 */
final class PptxExtractor {
  private PptxExtractor() {}

  static void extract(ZipPackage parts, String main, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    try (RelatedParts related = new RelatedParts(parts, into, /* inWorkbook= */ false)) {
      int number = 0;
      for (String slide : slidesInOrder(parts, main)) {
        into.record(++number, null);
        related.copyParagraphs(slide, Scope.ALL);
        related.follow(slide);
        related.writeLabels();
        for (String notes : related.targets(slide, "notesSlide")) {
          related.copyParagraphs(notes, Scope.ALL);
        }
        for (String comments : related.targets(slide, "comments")) {
          related.copyParagraphs(comments, Scope.ALL);
          parts.read(comments, xml -> copyPlainComments(xml, into));
        }
        for (String layout : related.targets(slide, "slideLayout")) {
          related.copyParagraphs(layout, Scope.WITHOUT_PLACEHOLDERS);
          for (String master : related.targets(layout, "slideMaster")) {
            related.copyParagraphs(master, Scope.WITHOUT_PLACEHOLDERS);
          }
        }
      }
    }
  }

  private static List<String> slidesInOrder(ZipPackage parts, String main)
      throws IOException, XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    parts.relationships(main).forEach(slide -> targets.put(slide.id(), slide.target()));
    List<String> slides = new ArrayList<>();
    try (XmlCursor xml = parts.xml(main)) {
      while (xml.nextStart()) {
        // Sections list the slides again, at a greater depth.
        if (xml.name().equals("sldId") && xml.depth() == 3) {
          String id = xml.prefixedAttribute("id");
          slides.add(targets.getOrDefault(id, id));
        }
      }
    }
    return slides;
  }

  /** Comments in the older form hold a string, and no paragraphs. */
  private static void copyPlainComments(XmlCursor xml, ExtractedTextSink into)
      throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      if (xml.name().equals("text")) {
        xml.copyText(into.text());
        into.text().write('\n');
      }
    }
  }
}
