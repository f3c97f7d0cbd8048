package dev.nearfind.office.odf;

import dev.nearfind.office.zip.XmlCursor;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/**
 * The fixed text of master pages: the headers and footers of sheets, and what is on every slide. A
 * sheet names its master page through its style.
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

  /** Returns the text of a slide's master the first time, and after that an empty string. */
  String takeMasterText(String name) {
    String text = textOfMasterPage.remove(name);
    return text == null ? "" : text;
  }

  /** A placeholder for a title or an outline holds only a prompt for the author. */
  private static boolean isPrompt(XmlCursor xml) {
    return xml.name().equals("notes")
        || !List.of("", "header", "footer", "date-time").contains(xml.attribute("class"));
  }

  /** Leaves out fields such as the page number, whose stored text is only a sample. */
  private static String fixedText(XmlCursor xml) throws XMLStreamException, IOException {
    StringBuilder text = new StringBuilder();
    int openParagraphs = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isText() && openParagraphs > 0) {
        text.append(xml.text().replace("\u00AD", ""));
      } else if (xml.isStart() && xml.name().equals("p")) {
        openParagraphs++;
      } else if (xml.isEnd() && xml.name().equals("p")) {
        openParagraphs--;
        text.append('\n');
      } else if (xml.isStart() && (xml.attribute("display").equals("false") || isPrompt(xml))) {
        xml.skip();
      } else if (xml.isStart() && openParagraphs > 0) {
        switch (xml.name()) {
          case "span", "a" -> {}
          case "s", "tab" -> text.append(' ');
          case "line-break" -> text.append('\n');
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
