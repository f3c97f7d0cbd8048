package dev.nearfind.office.ooxml;

import dev.nearfind.office.layout.HeaderFooterCodes;
import dev.nearfind.office.layout.NumberFormats;
import dev.nearfind.office.layout.SheetWriter;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * Extracts an Excel file: a record for each sheet. After its cells come its comments, text boxes,
 * charts, headers and footers.
 */
final class XlsxExtractor {
  private static final Pattern LINK_FORMULA = Pattern.compile("HYPERLINK\\(\"([^\"]*+)");

  private final ZipPackage parts;
  private final boolean wantsHidden;
  private final ExtractedTextSink into;
  private final SharedStrings strings;
  private final RelatedParts related;
  private final NumberFormats formats = new NumberFormats();
  private final Set<String> headersAndFooters = new LinkedHashSet<>();

  private XlsxExtractor(
      ZipPackage parts, ExtractedTextSink into, SharedStrings strings, RelatedParts related) {
    this.parts = parts;
    this.into = into;
    wantsHidden = into.options().includesEverything();
    this.strings = strings;
    this.related = related;
  }

  static void extract(ZipPackage parts, String main, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    try (SharedStrings strings = new SharedStrings();
        RelatedParts related = new RelatedParts(parts, into, /* inWorkbook= */ true)) {
      new XlsxExtractor(parts, into, strings, related).readWorkbook(main);
    }
  }

  private void readWorkbook(String main) throws IOException, XMLStreamException {
    Map<String, String> sheetNames = new LinkedHashMap<>();
    try (XmlCursor xml = parts.xml(main)) {
      while (xml.nextStart()) {
        if (xml.name().equals("sheet")) {
          sheetNames.put(xml.attribute("id"), xml.attribute("name"));
        } else if (xml.name().equals("absPath")) {
          into.hidden(HiddenField.PROPERTIES, xml.attribute("url"));
        } else if (xml.name().equals("workbookPr")
            && List.of("1", "true").contains(xml.attribute("date1904"))) {
          formats.countDatesFrom1904();
        }
      }
    }
    Map<String, String> targets = new LinkedHashMap<>();
    for (ZipPackage.Relationship relationship : parts.relationships(main)) {
      switch (relationship.type()) {
        case "sharedStrings" -> {
          // Some programs list this part and a drawing for each sheet, whether they write them or
          // not.
          if (parts.has(relationship.target())) {
            parts.read(relationship.target(), strings::read);
          }
        }
        case "styles" -> parts.read(relationship.target(), this::readStyles);
        default -> targets.put(relationship.id(), relationship.target());
      }
    }
    int number = 0;
    for (Map.Entry<String, String> sheet : sheetNames.entrySet()) {
      into.record(++number, sheet.getValue().isEmpty() ? null : sheet.getValue());
      into.hidden(HiddenField.PROPERTIES, sheet.getValue());
      // A sheet of Visual Basic code has no id and no part.
      if (!sheet.getKey().isEmpty()) {
        readSheet(targets.getOrDefault(sheet.getKey(), sheet.getValue()));
      }
    }
  }

  private void readStyles(XmlCursor xml) throws XMLStreamException {
    String list = "";
    while (xml.nextStart()) {
      if (xml.depth() == 2) {
        list = xml.name();
      } else if (list.equals("numFmts") && xml.name().equals("numFmt")) {
        formats.addFormat(xml.intAttribute("numFmtId", 0), xml.attribute("formatCode"));
      } else if (list.equals("cellXfs") && xml.name().equals("xf")) {
        formats.addStyle(xml.intAttribute("numFmtId", 0));
      }
    }
  }

  private void readSheet(String part) throws IOException {
    SheetWriter sheet = new SheetWriter(into);
    headersAndFooters.clear();
    parts.read(part, xml -> readCells(xml, sheet));
    sheet.endSheet();
    for (ZipPackage.Relationship relationship : parts.relationships(part)) {
      if (relationship.type().equals("comments")) {
        parts.read(relationship.target(), this::copyComments);
      } else if (relationship.type().equals("drawing") && parts.has(relationship.target())) {
        related.copyParagraphs(relationship.target(), ParagraphCopier.Scope.ALL);
      }
    }
    related.follow(part);
    related.writeLabels();
    into.text().write(String.join("", headersAndFooters));
  }

  private void copyComments(XmlCursor xml) throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      if (xml.name().equals("text")) {
        into.text().write(SharedStrings.richText(xml).replaceAll("\r\n?", "\n") + "\n");
      } else if (xml.name().equals("author")) {
        into.hidden(HiddenField.PROPERTIES, xml.elementText());
      }
    }
  }

  private void readCells(XmlCursor xml, SheetWriter sheet) throws XMLStreamException, IOException {
    int row = 0;
    int column = 0;
    while (xml.nextStart()) {
      switch (xml.name()) {
        case "row" -> {
          if (xml.depth() == 3) {
            row = xml.intAttribute("r", row + 1);
            column = 0;
          }
        }
        case "c" -> {
          column = columnOf(xml.attribute("r"), column + 1);
          sheet.writeCell(row - 1L, column - 1L, cellText(xml));
        }
        case "oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter" -> {
          StringBuilder coded = new StringBuilder();
          xml.appendText(coded);
          headersAndFooters.add(
              HeaderFooterCodes.toLines(SharedStrings.unescape(coded.toString())));
        }
        default -> {}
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

  private String cellText(XmlCursor cell) throws XMLStreamException, IOException {
    String type = cell.attribute("t");
    int style = cell.intAttribute("s", 0);
    StringBuilder stored = new StringBuilder();
    for (int outer = cell.depth(); cell.nextWithin(outer); ) {
      if (cell.isStart() && cell.name().equals("v")) {
        cell.appendText(stored);
      } else if (cell.isStart() && cell.name().equals("f") && wantsHidden) {
        StringBuilder formula = new StringBuilder();
        cell.appendText(formula);
        Matcher link = LINK_FORMULA.matcher(formula);
        into.hidden(HiddenField.LINKS, link.find() ? link.group(1) : null);
      } else if (cell.isStart() && cell.name().equals("is")) {
        stored.append(SharedStrings.richText(cell));
      }
    }
    String value = stored.toString();
    return switch (value.isEmpty() ? "str" : type) {
      case "s" -> formats.formatText(strings.get(Long.parseLong(value.strip())), style);
      case "b" -> value.equals("0") ? "FALSE" : "TRUE";
      case "", "n" -> formats.format(value, style);
      case "str" -> formats.formatText(SharedStrings.unescape(value), style);
      case "inlineStr" -> formats.formatText(value, style);
      case "d" -> formats.formatIsoDate(value, style);
      default -> value;
    };
  }
}
