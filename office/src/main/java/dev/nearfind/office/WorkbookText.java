package dev.nearfind.office;

import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** The text of an Excel file: a record for each sheet, with its comments and text boxes last. */
final class WorkbookText {
  private final Parts parts;
  private final ExtractedTextSink into;
  private final SharedStrings strings;
  private final NumberFormats formats;

  private WorkbookText(
      Parts parts, ExtractedTextSink into, SharedStrings strings, NumberFormats formats) {
    this.parts = parts;
    this.into = into;
    this.strings = strings;
    this.formats = formats;
  }

  static void read(Parts parts, String main, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    Map<String, String> sheetNames = new LinkedHashMap<>();
    boolean from1904 = false;
    try (Xml xml = parts.xml(main)) {
      while (xml.nextStart()) {
        if (xml.name().equals("sheet")) {
          sheetNames.put(xml.attribute("id"), xml.attribute("name"));
        } else if (xml.name().equals("workbookPr")) {
          from1904 |= List.of("1", "true").contains(xml.attribute("date1904"));
        }
      }
    }
    try (SharedStrings strings = new SharedStrings()) {
      NumberFormats formats = new NumberFormats(from1904);
      Map<String, String> targets = new LinkedHashMap<>();
      for (Parts.Link link : parts.links(main)) {
        switch (link.type()) {
          case "sharedStrings" -> parts.read(link.target(), strings::read);
          case "styles" -> parts.read(link.target(), formats::read);
          default -> targets.put(link.id(), link.target());
        }
      }
      WorkbookText workbook = new WorkbookText(parts, into, strings, formats);
      int number = 0;
      for (Map.Entry<String, String> sheet : sheetNames.entrySet()) {
        into.record(++number, sheet.getValue().isEmpty() ? null : sheet.getValue());
        workbook.readSheet(targets.getOrDefault(sheet.getKey(), sheet.getValue()));
      }
    }
  }

  private void readSheet(String part) throws IOException, XMLStreamException {
    Grid grid = new Grid(into.text());
    parts.read(part, xml -> readCells(xml, grid));
    grid.end();
    for (Parts.Link link : parts.links(part)) {
      if (link.type().equals("comments") || link.type().equals("drawing")) {
        parts.read(link.target(), xml -> WordText.copyParagraphs(xml, into.text()));
      }
    }
  }

  private void readCells(Xml xml, Grid grid) throws XMLStreamException, IOException {
    int row = 0;
    int column = 0;
    while (xml.nextStart()) {
      if (xml.name().equals("row") && xml.depth() == 3) {
        row = xml.number("r", row + 1);
        column = 0;
      } else if (xml.name().equals("c")) {
        column = columnOf(xml.attribute("r"), column + 1);
        grid.put(row - 1L, column - 1L, value(xml));
      }
    }
  }

  private static int columnOf(String reference, int otherwise) {
    int column = 0;
    for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + (reference.charAt(i) & 0x1F);
    }
    return column > 0 ? column : otherwise;
  }

  private String value(Xml cell) throws XMLStreamException, IOException {
    String type = cell.attribute("t");
    int style = cell.number("s", 0);
    StringBuilder stored = new StringBuilder();
    for (int outer = cell.depth(); cell.nextWithin(outer); ) {
      if (cell.isStart() && cell.name().equals("v")) {
        cell.appendText(stored);
      } else if (cell.isStart() && cell.name().equals("is")) {
        stored.append(SharedStrings.richText(cell));
      }
    }
    String value = stored.toString();
    return switch (value.isEmpty() ? "str" : type) {
      case "s" -> strings.get(Long.parseLong(value.strip()));
      case "b" -> value.equals("0") ? "FALSE" : "TRUE";
      case "", "n" -> formats.show(value, style);
      default -> value;
    };
  }
}
