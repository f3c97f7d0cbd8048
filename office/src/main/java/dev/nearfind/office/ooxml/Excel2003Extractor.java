package dev.nearfind.office.ooxml;

import dev.nearfind.office.layout.HeaderFooterCodes;
import dev.nearfind.office.layout.NumberFormats;
import dev.nearfind.office.layout.SheetWriter;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Extracts an XML spreadsheet of Excel 2003, laid out like any other workbook. */
final class Excel2003Extractor {
  /** The numbers of custom formats start here, above those that are built in. */
  private static final int FIRST_CUSTOM_FORMAT = 164;

  private final XmlCursor xml;
  private final ExtractedTextSink into;
  private final NumberFormats formats = new NumberFormats();

  /** The styles that have a format, numbered from 1. */
  private final Map<String, Integer> styles = new HashMap<>();

  private int styleCount;

  private Excel2003Extractor(XmlCursor xml, ExtractedTextSink into) {
    this.xml = xml;
    this.into = into;
    formats.addStyle(0);
  }

  /** Reads the workbook whose root element has just started. */
  static void extract(XmlCursor xml, ExtractedTextSink into)
      throws XMLStreamException, IOException {
    new Excel2003Extractor(xml, into).readWorkbook();
  }

  private void readWorkbook() throws XMLStreamException, IOException {
    String style = "";
    long sheets = 0;
    while (xml.nextStart()) {
      switch (xml.name()) {
        case "DocumentProperties", "CustomDocumentProperties" -> xml.copyProperties(into);
        case "Date1904" -> formats.countDatesFrom1904();
        case "Style" -> {
          style = xml.attribute("ID");
          styles.put(style, styles.getOrDefault(xml.attribute("Parent"), 0));
        }
        case "NumberFormat" -> addFormat(style, xml.attribute("Format"));
        case "Worksheet" -> {
          into.record(++sheets, xml.attribute("Name").isEmpty() ? null : xml.attribute("Name"));
          into.hidden(HiddenField.PROPERTIES, xml.attribute("Name"));
          readSheet();
        }
        default -> {}
      }
    }
  }

  private void addFormat(String style, String format) {
    styles.put(style, ++styleCount);
    int id =
        switch (format) {
          case "", "General", "General Number", "Yes/No", "True/False", "On/Off" -> 0;
          case "Fixed" -> 2;
          case "Standard", "Currency", "Euro Currency" -> 4;
          case "Percent" -> 10;
          case "Scientific" -> 11;
          case "Short Date", "Long Date" -> 14;
          case "Medium Date" -> 15;
          case "Medium Time" -> 18;
          case "Short Time" -> 20;
          case "Long Time" -> 21;
          case "General Date" -> 22;
          default -> FIRST_CUSTOM_FORMAT + styleCount;
        };
    if (id >= FIRST_CUSTOM_FORMAT) {
      formats.addFormat(id, format);
    }
    formats.addStyle(id);
  }

  private void readSheet() throws XMLStreamException, IOException {
    SheetWriter sheet = new SheetWriter(into);
    StringBuilder afterCells = new StringBuilder();
    long row = 0;
    long lastRow = 0;
    long column = 0;
    long lastColumn = 0;
    int style = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      switch (xml.isStart() ? xml.name() : "") {
        case "Row" -> {
          row = indexAfter(lastRow);
          lastRow = row + xml.intAttribute("Span", 0);
          lastColumn = 0;
        }
        case "Cell" -> {
          column = indexAfter(lastColumn);
          lastColumn = column + xml.intAttribute("MergeAcross", 0);
          style = styles.getOrDefault(xml.attribute("StyleID"), 0);
          into.hidden(HiddenField.LINKS, xml.attribute("HRef"));
        }
        case "Data" -> sheet.writeCell(row - 1, column - 1, cellText(style));
        case "Comment" -> {
          into.hidden(HiddenField.PROPERTIES, xml.attribute("Author"));
          afterCells.append(xml.elementText().strip()).append('\n');
        }
        case "Header", "Footer" ->
            afterCells.append(HeaderFooterCodes.toLines(xml.attribute("Data")));
        default -> {}
      }
    }
    sheet.endSheet();
    into.text().append(afterCells);
  }

  /** A row or a cell states its number only if it does not follow the one before. */
  private long indexAfter(long previous) {
    int stated = xml.intAttribute("Index", 0);
    return stated > 0 ? stated : previous + 1;
  }

  private String cellText(int style) throws XMLStreamException, IOException {
    String type = xml.attribute("Type");
    String value = xml.elementText();
    return switch (type) {
      case "Number" -> formats.format(value, style);
      case "DateTime" -> formats.formatIsoDate(value, style);
      case "Boolean" -> value.equals("0") ? "FALSE" : "TRUE";
      default -> formats.formatText(value, style);
    };
  }
}
