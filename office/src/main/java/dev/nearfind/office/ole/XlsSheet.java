package dev.nearfind.office.ole;

import dev.nearfind.office.layout.HeaderFooterCodes;
import dev.nearfind.office.layout.SheetWriter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.FooterRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.HeaderRecord;
import org.apache.poi.hssf.record.HyperlinkRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NoteRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.OldFormulaRecord;
import org.apache.poi.hssf.record.OldLabelRecord;
import org.apache.poi.hssf.record.OldStringRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.TextObjectRecord;
import org.apache.poi.hssf.record.chart.SeriesRecord;
import org.apache.poi.hssf.record.chart.SeriesTextRecord;
import org.apache.poi.hssf.record.chart.TextRecord;
import org.apache.poi.hssf.util.RKUtil;
import org.apache.poi.ss.usermodel.FormulaError;

/** Collects the text of one sheet of a binary workbook, whose cells may be stored in any order. */
final class XlsSheet {
  private static final short BIFF2_INTEGER = 0x0002;
  private static final short BIFF2_NUMBER = 0x0003;
  private static final short BIFF2_BOOLEAN_OR_ERROR = 0x0005;
  private static final short RICH_LABEL = 0x00D6;
  private static final int COLUMN_BITS = 16;

  private final XlsWorkbook workbook;
  private final boolean chartSheet;
  private final boolean wantsHidden;
  private final List<String> links = new ArrayList<>();
  private final List<String> authors = new ArrayList<>();
  private final SortedMap<Long, String> cells = new TreeMap<>();
  private final StringBuilder commentsAndTitles = new StringBuilder();
  private final StringBuilder headerAndFooter = new StringBuilder();

  /** The row and column of the last cell, which a formula's text result in a later record needs. */
  private long position;

  private int style;
  private boolean inChartTitle;

  XlsSheet(XlsWorkbook workbook, boolean chartSheet, boolean wantsHidden) {
    this.wantsHidden = wantsHidden;
    this.workbook = workbook;
    this.chartSheet = chartSheet;
  }

  /**
   * Reads the current record if it holds text. The cells of a chart are copies, and are skipped.
   */
  void read(RecordInputStream in, boolean inChart) throws IOException {
    switch (in.getSid()) {
      case TextObjectRecord.sid ->
          commentsAndTitles.append(PlainText.lines(new TextObjectRecord(in).getStr().getString()));
      case NoteRecord.sid -> readComment(in);
      case HyperlinkRecord.sid -> {
        if (wantsHidden) {
          links.add(new HyperlinkRecord(in).getAddress());
        }
      }
      case TextRecord.sid -> inChartTitle = true;
      case SeriesRecord.sid -> inChartTitle = false;
      case SeriesTextRecord.sid -> {
        in.readShort();
        String text = workbook.readString(in, in.readUByte());
        commentsAndTitles.append(inChartTitle ? PlainText.lines(text) : "");
      }
      case HeaderRecord.sid, FooterRecord.sid -> {
        if (in.remaining() > 2) {
          int length = workbook.version() == 8 ? in.readUShort() : in.readUByte();
          headerAndFooter.append(HeaderFooterCodes.toLines(workbook.readString(in, length)));
        }
      }
      default -> {
        if (!inChart && !chartSheet) {
          readCell(in);
        }
      }
    }
  }

  /** Since Excel 97, a comment's text is in a text object, and this record has only its author. */
  private void readComment(RecordInputStream in) throws IOException {
    if (workbook.version() < 8) {
      in.readInt();
      commentsAndTitles.append(PlainText.lines(workbook.readString(in, in.readUShort())));
    } else if (wantsHidden) {
      authors.add(new NoteRecord(in).getAuthor());
    }
  }

  private void readCell(RecordInputStream in) throws IOException {
    switch (in.getSid()) {
      case LabelSSTRecord.sid -> putText(workbook.sharedString(afterAddress(in).readInt()));
      case LabelRecord.sid, RICH_LABEL ->
          putText(workbook.readString(in, afterAddress(in).readUShort()));
      case OldLabelRecord.biff2_sid ->
          putText(workbook.readString(in, afterAddress(in).readUByte()));
      case NumberRecord.sid, BIFF2_NUMBER -> putNumber(afterAddress(in).readDouble());
      case BIFF2_INTEGER -> putNumber(afterAddress(in).readUShort());
      case RKRecord.sid -> putNumber(RKUtil.decodeNumber(afterAddress(in).readInt()));
      case BoolErrRecord.sid, BIFF2_BOOLEAN_OR_ERROR ->
          putBooleanOrError(afterAddress(in).readUByte(), in.readUByte() != 0);
      case FormulaRecord.sid, OldFormulaRecord.biff3_sid, OldFormulaRecord.biff4_sid ->
          putResult(afterAddress(in).readLong());
      case StringRecord.sid -> putText(workbook.readString(in, in.readUShort()));
      case OldStringRecord.biff2_sid -> putText(workbook.readString(in, in.readUByte()));
      case MulRKRecord.sid -> {
        MulRKRecord numbers = new MulRKRecord(in);
        for (int i = 0; i < numbers.getNumColumns(); i++) {
          moveTo(numbers.getRow(), numbers.getFirstColumn() + i);
          style = numbers.getXFAt(i);
          putNumber(numbers.getRKNumberAt(i));
        }
      }
      default -> {}
    }
  }

  /** Reads the row, column and style with which a cell's record starts. */
  private RecordInputStream afterAddress(RecordInputStream in) {
    moveTo(in.readUShort(), in.readUShort());
    style = in.readUShort();
    if (workbook.version() == 2 && in.getSid() < 0x100) {
      // Excel 2 has three bytes of attributes, of which the second holds the number of a format.
      style = (style >> 8) & 0x3F;
      in.readByte();
    }
    return in;
  }

  private void moveTo(int row, int column) {
    position = ((long) row << COLUMN_BITS) | (column & 0xFFFF);
  }

  /**
   * A result that is no number is stored as a NaN, with its kind in byte 0 and its value in byte 2.
   */
  private void putResult(long bits) {
    int kind = (int) (bits & 0xFF);
    if (bits >>> 48 != 0xFFFF) {
      putNumber(Double.longBitsToDouble(bits));
    } else if (kind == 1 || kind == 2) {
      putBooleanOrError((int) (bits >> 16) & 0xFF, kind == 2);
    }
  }

  private void putBooleanOrError(int value, boolean error) {
    if (!error) {
      put(value == 0 ? "FALSE" : "TRUE");
    } else if (FormulaError.isValidCode(value)) {
      put(FormulaError.forInt(value).getString());
    }
  }

  private void putNumber(double value) {
    put(
        workbook.version() == 2
            ? workbook.formats().formatById(value, style)
            : workbook.formats().format(value, style));
  }

  private void putText(String text) {
    put(workbook.version() == 2 ? text : workbook.formats().formatText(text, style));
  }

  private void put(String text) {
    cells.put(position, text);
  }

  void writeTo(ExtractedTextSink into) throws IOException {
    SheetWriter sheet = new SheetWriter(into);
    for (Map.Entry<Long, String> cell : cells.entrySet()) {
      sheet.writeCell(cell.getKey() >> COLUMN_BITS, cell.getKey() & 0xFFFF, cell.getValue());
    }
    sheet.endSheet();
    into.text().append(commentsAndTitles).append(headerAndFooter);
    for (String link : links) {
      into.hidden(HiddenField.LINKS, link);
    }
    for (String author : authors) {
      into.hidden(HiddenField.PROPERTIES, author);
    }
  }
}
