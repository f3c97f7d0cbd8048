package dev.nearfind.office;

import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** The text of a Word file, a paragraph to a line: its body, and then all that surrounds that. */
final class WordText {
  private static final List<String> SURROUNDINGS =
      List.of("footnotes", "endnotes", "comments", "header", "footer", "diagramData", "chart");

  private WordText() {}

  static void read(Parts parts, String main, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    parts.read(main, xml -> copyParagraphs(xml, into.text()));
    List<Parts.Link> links = parts.links(main);
    for (String type : SURROUNDINGS) {
      for (Parts.Link link : links) {
        if (link.type().equals(type)) {
          parts.read(link.target(), xml -> copyParagraphs(xml, into.text()));
        }
      }
    }
    if (links.stream().anyMatch(link -> link.type().equals("aFChunk"))) {
      into.report().warning("it embeds text in another format, which is not read");
    }
  }

  /** Also serves for drawings and for Excel's comments, which use the same names. */
  static void copyParagraphs(Xml xml, Writer body) throws XMLStreamException, IOException {
    try (Asides boxes = new Asides()) {
      int open = 0;
      while (xml.next()) {
        Writer out = open > 1 ? boxes.writer() : body;
        if (xml.isStart() && isParagraph(xml)) {
          open++;
        } else if (xml.isStart()) {
          start(xml, out);
        } else if (xml.isEnd() && isParagraph(xml)) {
          out.write('\n');
          if (--open == 0) {
            boxes.moveTo(body);
          }
        }
      }
    }
  }

  private static boolean isParagraph(Xml xml) {
    return xml.name().equals("p") || xml.name().equals("text");
  }

  private static void start(Xml xml, Writer out) throws XMLStreamException, IOException {
    switch (xml.name()) {
      case "t" -> xml.copyText(out);
      case "tab", "ptab" -> out.write('\t');
      case "br", "cr" -> out.write('\n');
      case "noBreakHyphen" -> out.write('-');
      // A second copy for older programs, tab stops, deleted text, and readings above kanji.
      case "Fallback", "pPr", "lstStyle", "del", "moveFrom", "rt", "rPh" -> xml.skip();
      case "footnote", "endnote" -> {
        if (xml.attribute("type").endsWith("eparator")) {
          xml.skip();
        }
      }
      default -> {}
    }
  }
}
