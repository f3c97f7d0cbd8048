package dev.nearfind.office.odf;

import dev.nearfind.office.layout.SheetWriter;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLStreamException;

/** Copies a sheet of an OpenDocument spreadsheet, a row to a line. */
final class OdfSheetCopier {
  private static final int MAX_ROW_CHARS = 1 << 24;

  private record Cell(long column, int repeats, String text) {}

  private final OdfParagraphCopier paragraphs;

  OdfSheetCopier(OdfParagraphCopier paragraphs) {
    this.paragraphs = paragraphs;
  }

  /** Copies the table that has just started, and then its comments and text boxes. */
  void copy(XmlCursor xml, ExtractedTextSink into) throws XMLStreamException, IOException {
    SheetWriter sheet = new SheetWriter(into);
    long row = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && xml.name().equals("table-row")) {
        int repeats = Math.max(1, xml.intAttribute("number-rows-repeated", 1));
        List<Cell> cells = readRow(xml);
        for (int i = 0; i < repeats && !cells.isEmpty(); i++) {
          for (Cell cell : cells) {
            for (int j = 0; j < cell.repeats(); j++) {
              paragraphs.countRepeats(i + j > 0 ? cell.text().length() + 8 : 0);
              sheet.writeCell(row + i, cell.column() + j, cell.text());
            }
          }
        }
        row += repeats;
      } else if (xml.isStart() && OdfParagraphCopier.isParagraph(xml)) {
        paragraphs.deferParagraph(xml);
      } else if (xml.isStart()) {
        paragraphs.noteElement(xml);
      }
    }
    sheet.endSheet();
    paragraphs.writeDeferred(into.text());
  }

  private List<Cell> readRow(XmlCursor xml) throws XMLStreamException, IOException {
    List<Cell> cells = new ArrayList<>();
    long column = 0;
    for (int outer = xml.depth(), rowChars = 0; xml.nextWithin(outer); ) {
      if (xml.isStart()) {
        int repeats = Math.max(1, xml.intAttribute("number-columns-repeated", 1));
        String text = readCell(xml, MAX_ROW_CHARS - rowChars);
        if (!text.isEmpty()) {
          cells.add(new Cell(column, repeats, text));
          rowChars += text.length() + 32;
        }
        column += repeats;
      }
    }
    return cells;
  }

  private String readCell(XmlCursor xml, int maxChars) throws XMLStreamException, IOException {
    String value = storedValue(xml);
    CellText text = new CellText(maxChars);
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && OdfParagraphCopier.isParagraph(xml) && xml.depth() > outer + 1) {
        paragraphs.deferParagraph(xml);
      } else if (xml.isStart() && OdfParagraphCopier.isParagraph(xml)) {
        text.write(text.text.isEmpty() ? "" : "\n");
        paragraphs.copyParagraph(xml, text);
      } else if (xml.isStart() && OdfParagraphCopier.isHidden(xml)) {
        paragraphs.readHidden(xml);
      } else if (xml.isStart()) {
        paragraphs.noteElement(xml);
      }
    }
    return text.text.isEmpty() ? value : text.toString();
  }

  /** Returns the value in a cell's attributes. Some programs write no paragraph that shows it. */
  private static String storedValue(XmlCursor cell) {
    return switch (cell.attribute("value-type")) {
      case "" -> "";
      case "string" -> cell.attribute("string-value");
      case "boolean" -> cell.attribute("boolean-value").toUpperCase(Locale.ROOT);
      case "date" -> cell.attribute("date-value").replace("T00:00:00", "").replace('T', ' ');
      case "time" -> clockTime(cell.attribute("time-value"));
      case "percentage" -> percentage(cell.attribute("value"));
      default -> cell.attribute("value");
    };
  }

  /** Turns PT14H37M00S into 14:37:00. */
  private static String clockTime(String stored) {
    try {
      Duration time = Duration.parse(stored);
      return String.format(
          Locale.ROOT,
          "%02d:%02d:%02d",
          time.toHours(),
          time.toMinutesPart(),
          time.toSecondsPart());
    } catch (DateTimeParseException e) {
      return stored;
    }
  }

  private static String percentage(String stored) {
    try {
      return BigDecimal.valueOf(Double.parseDouble(stored)).movePointRight(2).toPlainString() + "%";
    } catch (NumberFormatException e) {
      return stored;
    }
  }

  /** The text of a cell, which is held because its row may be repeated. */
  private static final class CellText extends Writer {
    private final StringBuilder text = new StringBuilder();
    private final int maxChars;

    CellText(int maxChars) {
      this.maxChars = maxChars;
    }

    @Override
    public void write(char[] chars, int offset, int length) throws IOException {
      if (text.append(chars, offset, length).length() > maxChars) {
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
