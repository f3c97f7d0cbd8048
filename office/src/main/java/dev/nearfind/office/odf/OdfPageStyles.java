package dev.nearfind.office.odf;

import dev.nearfind.office.zip.XmlCursor;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * The headers and footers of a spreadsheet. A sheet's style names the master page that has them.
 */
final class OdfPageStyles {
  private static final int MAX_CHARS = 1 << 20;

  private final Map<String, String> textOfMasterPage = new HashMap<>();
  private final Map<String, String> masterPageOfStyle = new HashMap<>();

  /** Reads the master pages in {@code styles.xml}. */
  void readMasterPages(XmlCursor xml) throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      if (xml.name().equals("master-page")) {
        textOfMasterPage.put(xml.attribute("name"), fixedText(xml));
      }
    }
  }

  /** Notes the master page of the style that has just started. */
  void addStyle(XmlCursor style) {
    if (!style.attribute("master-page-name").isEmpty()) {
      masterPageOfStyle.put(style.attribute("name"), style.attribute("master-page-name"));
    }
  }

  String headersAndFooters(String sheetStyle) {
    return textOfMasterPage.getOrDefault(masterPageOfStyle.getOrDefault(sheetStyle, ""), "");
  }

  /** Leaves out fields such as the page number, whose stored text is only a sample. */
  private static String fixedText(XmlCursor xml) throws XMLStreamException, IOException {
    StringBuilder text = new StringBuilder();
    int openParagraphs = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isText() && openParagraphs > 0) {
        text.append(xml.text());
      } else if (xml.isStart() && xml.name().equals("p")) {
        openParagraphs++;
      } else if (xml.isEnd() && xml.name().equals("p")) {
        openParagraphs--;
        text.append('\n');
      } else if (xml.isStart() && xml.attribute("display").equals("false")) {
        xml.skip();
      } else if (xml.isStart() && openParagraphs > 0) {
        switch (xml.name()) {
          case "span", "a" -> {}
          case "s", "tab" -> text.append(' ');
          default -> xml.skip();
        }
      }
      if (text.length() > MAX_CHARS) {
        throw new IOException("a header is longer than the limit of a million characters");
      }
    }
    StringBuilder lines = new StringBuilder();
    text.toString()
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> lines.append(line.strip()).append('\n'));
    return lines.toString();
  }
}
