package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.office.layout.NumberFormats;
import dev.nearfind.office.layout.SheetWriter;
import dev.nearfind.office.ole.PlainText;
import dev.nearfind.office.ondemand.OnDemandParsers.SheetListener;
import dev.nearfind.office.ooxml.SharedStrings;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.xssf.binary.XSSFBParser;
import org.apache.poi.xssf.binary.XSSFBStylesTable;
import org.apache.poi.xssf.binary.XSSFBUtils;

/**
 * Extracts a binary workbook (.xlsb), laid out like any other. POI reads its styles and sheets. Its
 * readers of the other parts need a package of its own, so their strings are taken from POI's
 * records here. The names of the records are those of [MS-XLSB], without "Brt".
 */
final class XlsbExtractor {
  private static final int SST_ITEM = 19;

  private static final int WB_PROP = 153;
  private static final int BUNDLE_SH = 156;

  private static final int COMMENT_AUTHOR = 632;
  private static final int COMMENT_TEXT = 637;

  private interface RecordHandler {
    void take(int type, byte[] data) throws IOException;
  }

  private interface PartReader {
    void read(InputStream part) throws IOException;
  }

  private record Sheet(String relationship, String name) {}

  private final ZipPackage parts;
  private final ExtractedTextSink into;
  private final SharedStrings strings;
  private final NumberFormats formats = new NumberFormats();
  private final List<Sheet> sheets = new ArrayList<>();

  private XlsbExtractor(ZipPackage parts, ExtractedTextSink into, SharedStrings strings) {
    this.parts = parts;
    this.into = into;
    this.strings = strings;
  }

  static void extract(
      ZipPackage parts, String workbook, SheetListener afterCells, ExtractedTextSink into)
      throws IOException {
    try (SharedStrings strings = new SharedStrings()) {
      new XlsbExtractor(parts, into, strings).readWorkbook(workbook, afterCells);
    }
  }

  private void readWorkbook(String workbook, SheetListener afterCells) throws IOException {
    read(workbook, this::takeWorkbookRecord);
    if (sheets.isEmpty()) {
      throw new IOException("it lists no sheets");
    }
    Map<String, String> targets = new HashMap<>();
    XSSFBStylesTable styles = new XSSFBStylesTable(InputStream.nullInputStream());
    for (ZipPackage.Relationship related : parts.relationships(workbook)) {
      targets.put(related.id(), related.target());
      if (related.type().equals("sharedStrings") && parts.has(related.target())) {
        read(related.target(), this::takeWorkbookRecord);
      } else if (related.type().equals("styles")) {
        try (InputStream in = new BufferedInputStream(parts.bytes(related.target()))) {
          styles = new XSSFBStylesTable(in);
        }
      }
    }
    int number = 0;
    for (Sheet sheet : sheets) {
      into.record(++number, sheet.name().isEmpty() ? null : sheet.name());
      into.hidden(HiddenField.PROPERTIES, sheet.name());
      // A sheet of Visual Basic code has no part.
      if (!sheet.relationship().isEmpty()) {
        String part = targets.getOrDefault(sheet.relationship(), sheet.name());
        readSheet(part, styles, afterCells);
      }
    }
  }

  private void takeWorkbookRecord(int type, byte[] data) throws IOException {
    switch (type) {
      case BUNDLE_SH -> {
        // A beta of Excel 2007 wrote four more bytes before the two strings.
        List<String> names = stringsIn(data, endsAfterTwoStrings(data, 8) ? 8 : 12, 2);
        sheets.add(new Sheet(names.get(0), names.get(1)));
      }
      case WB_PROP -> {
        if ((data[0] & 1) != 0) {
          formats.countDatesFrom1904();
        }
      }
      case SST_ITEM -> strings.add(stringAt(data, 1));
      default -> {}
    }
  }

  private void readSheet(String part, XSSFBStylesTable styles, SheetListener afterCells)
      throws IOException {
    SheetWriter writer = new SheetWriter(into);
    XlsbSheet sheet = new XlsbSheet(writer, formats, strings);
    readBytes(part, in -> sheet.read(in, styles));
    writer.endSheet();
    for (ZipPackage.Relationship related : parts.relationships(part)) {
      if (related.type().equals("comments")) {
        read(related.target(), this::takeCommentRecord);
      }
    }
    afterCells.sheetEnded(part);
    into.text().write(sheet.headersAndFooters());
  }

  private void takeCommentRecord(int type, byte[] data) throws IOException {
    if (type == COMMENT_TEXT) {
      into.text().write(PlainText.lines(stringAt(data, 1)));
    } else if (type == COMMENT_AUTHOR) {
      into.hidden(HiddenField.PROPERTIES, stringAt(data, 0));
    }
  }

  private static boolean endsAfterTwoStrings(byte[] data, int offset) {
    long second = offset + 4 + 2L * Math.max(0, LittleEndian.getInt(data, offset));
    return second + 4 <= data.length
        && second + 4 + 2L * LittleEndian.getInt(data, (int) second) == data.length;
  }

  private static String stringAt(byte[] data, int offset) {
    return stringsIn(data, offset, 1).getFirst();
  }

  /** Returns strings that follow one another. One that is absent has the length -1. */
  private static List<String> stringsIn(byte[] data, int offset, int count) {
    List<String> found = new ArrayList<>();
    for (int at = offset; found.size() < count; ) {
      StringBuilder string = new StringBuilder();
      at += LittleEndian.getInt(data, at) == -1 ? 4 : XSSFBUtils.readXLWideString(data, at, string);
      found.add(string.toString());
    }
    return found;
  }

  private void read(String part, RecordHandler handler) throws UnreadDocumentException {
    readBytes(
        part,
        in ->
            new XSSFBParser(in) {
              @Override
              public void handleRecord(int type, byte[] data) {
                try {
                  handler.take(type, data);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }
            }.parse());
  }

  /** Reads a part. If it is damaged, that is reported and the other parts can still be read. */
  private void readBytes(String part, PartReader reader) throws UnreadDocumentException {
    try (InputStream in = new BufferedInputStream(parts.bytes(part))) {
      reader.read(in);
    } catch (UnreadDocumentException e) {
      throw e;
    } catch (UncheckedIOException e) {
      parts.reportDamage(part, Objects.requireNonNull(e.getCause()));
    } catch (IOException | RuntimeException e) {
      parts.reportDamage(part, e);
    }
  }
}
