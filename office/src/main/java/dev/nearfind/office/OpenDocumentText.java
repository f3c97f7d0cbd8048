package dev.nearfind.office;

import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** The text of an OpenDocument file, laid out as that of Word and Excel files is. */
final class OpenDocumentText {
  static final String CONTENT = "content.xml";
  private static final String MANIFEST = "META-INF/manifest.xml";
  private static final String STYLES = "styles.xml";

  /** A few bytes can ask for any number of repeats, which the limit on unpacking does not see. */
  private static final long MAX_REPEATED = 1L << 28;

  private static final int MAX_ROW = 1 << 24;

  private record Cell(long column, int repeats, String text) {}

  private final ExtractedTextSink into;
  private final Asides asides;
  private boolean spreadsheet;
  private long records;
  private long repeated;

  private OpenDocumentText(ExtractedTextSink into, Asides asides) {
    this.into = into;
    this.asides = asides;
  }

  static void read(Parts parts, ExtractedTextSink into) throws IOException, XMLStreamException {
    if (parts.has(MANIFEST)) {
      try (Xml manifest = parts.xml(MANIFEST)) {
        while (manifest.nextStart()) {
          if (manifest.name().equals("encryption-data")) {
            throw new IOException("protected by a password");
          }
        }
      }
    }
    try (Asides asides = new Asides()) {
      OpenDocumentText text = new OpenDocumentText(into, asides);
      parts.read(CONTENT, text::readPart);
      // Sheets and slides have only the placeholders of their template there.
      if (text.records == 0 && parts.has(STYLES)) {
        parts.read(STYLES, text::readPart);
      }
    }
  }

  private void readPart(Xml xml) throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      spreadsheet |= xml.name().equals("spreadsheet");
      if (spreadsheet && xml.name().equals("table") && xml.depth() == 4) {
        into.record(++records, xml.attribute("name").isEmpty() ? null : xml.attribute("name"));
        readSheet(xml);
      } else if (xml.name().equals("page") && xml.depth() == 4) {
        into.record(++records, null);
      } else if (isHidden(xml) || xml.name().equals("content-validations")) {
        xml.skip();
      } else if (isParagraph(xml)) {
        copyParagraph(xml, into.text());
        into.text().write('\n');
        asides.moveTo(into.text());
      }
    }
  }

  private static boolean isParagraph(Xml xml) {
    return xml.name().equals("p") || xml.name().equals("h");
  }

  /** Deleted text, the number of a note, who wrote a comment and when, and embedded data. */
  private static boolean isHidden(Xml xml) {
    return switch (xml.name()) {
      case "tracked-changes", "note-citation", "ruby-text", "binary-data" -> true;
      case "creator-initials", "date-string", "desc" -> true;
      // In the text namespace these are fields, which show in the paragraph.
      case "creator", "date", "title" -> !xml.namespace().contains(":text:");
      default -> false;
    };
  }

  private void copyParagraph(Xml xml, Writer body) throws XMLStreamException, IOException {
    int inner = 0;
    boolean afterSpace = true;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      Writer out = inner > 0 ? asides.writer() : body;
      if (xml.isText()) {
        afterSpace = copyCollapsed(xml.text(), afterSpace, out);
      } else if (xml.isEnd() && isParagraph(xml)) {
        out.write('\n');
        inner--;
        afterSpace = false;
      } else if (xml.isStart() && isHidden(xml)) {
        xml.skip();
      } else if (xml.isStart() && isParagraph(xml)) {
        inner++;
      } else if (xml.isStart() && !spacing(xml).isEmpty()) {
        countRepeats(spacing(xml).length());
        out.write(spacing(xml));
        afterSpace = false;
      }
    }
  }

  private static String spacing(Xml xml) {
    return switch (xml.name()) {
      case "s" -> " ".repeat(Math.clamp(xml.number("c", 1), 1, 1 << 16));
      case "tab" -> "\t";
      case "line-break" -> "\n";
      default -> "";
    };
  }

  /** Any run of white space in the XML is one space. Returns whether the text ends in one. */
  private static boolean copyCollapsed(String text, boolean startsAfterSpace, Writer out)
      throws IOException {
    StringBuilder collapsed = new StringBuilder(text.length());
    boolean afterSpace = startsAfterSpace;
    for (int i = 0; i < text.length(); i++) {
      boolean space = text.charAt(i) <= ' ';
      if (!space || !afterSpace) {
        collapsed.append(space ? ' ' : text.charAt(i));
      }
      afterSpace = space;
    }
    out.append(collapsed);
    return afterSpace;
  }

  private void readSheet(Xml xml) throws XMLStreamException, IOException {
    Grid grid = new Grid(into.text());
    long row = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && xml.name().equals("table-row")) {
        int repeats = Math.max(1, xml.number("number-rows-repeated", 1));
        List<Cell> cells = readRow(xml);
        for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
          for (Cell cell : cells) {
            for (int j = 0; j < cell.repeats(); j++) {
              countRepeats(i + j > 0 ? cell.text().length() + 8 : 0);
              grid.put(row + i, cell.column() + j, cell.text());
            }
          }
        }
        row += repeats;
      } else if (xml.isStart() && isParagraph(xml)) {
        copyAside(xml);
      }
    }
    grid.end();
    asides.moveTo(into.text());
  }

  private List<Cell> readRow(Xml xml) throws XMLStreamException, IOException {
    List<Cell> cells = new ArrayList<>();
    long column = 0;
    for (int outer = xml.depth(), held = 0; xml.nextWithin(outer); ) {
      if (xml.isStart()) {
        int repeats = Math.max(1, xml.number("number-columns-repeated", 1));
        String text = readCell(xml, MAX_ROW - held);
        if (!text.isEmpty()) {
          cells.add(new Cell(column, repeats, text));
          held += text.length() + 32;
        }
        column += repeats;
      }
    }
    return cells;
  }

  private String readCell(Xml xml, int room) throws XMLStreamException, IOException {
    CellText text = new CellText(room);
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && isParagraph(xml) && xml.depth() > outer + 1) {
        copyAside(xml);
      } else if (xml.isStart() && isParagraph(xml)) {
        text.write(text.text.isEmpty() ? "" : "\n");
        copyParagraph(xml, text);
      }
    }
    return text.toString();
  }

  private void copyAside(Xml xml) throws XMLStreamException, IOException {
    copyParagraph(xml, asides.writer());
    asides.writer().write('\n');
  }

  private void countRepeats(long characters) throws IOException {
    repeated += characters;
    if (repeated > MAX_REPEATED) {
      throw new IOException("it repeats text past the limit of 256 million characters");
    }
  }

  /** The text of a cell, which is held because its row may be repeated. */
  private static final class CellText extends Writer {
    private final StringBuilder text = new StringBuilder();
    private final int room;

    CellText(int room) {
      this.room = room;
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      if (text.append(chars, offset, length).length() > room) {
        throw new IOException("a row is longer than the limit of 16 million characters");
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
