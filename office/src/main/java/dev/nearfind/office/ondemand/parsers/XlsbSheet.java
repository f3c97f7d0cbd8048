package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.office.layout.HeaderFooterCodes;
import dev.nearfind.office.layout.NumberFormats;
import dev.nearfind.office.layout.SheetWriter;
import dev.nearfind.office.ooxml.SharedStrings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.poi.hssf.usermodel.HSSFRichTextString;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.ExcelNumberFormat;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.RichTextString;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.util.LittleEndian;
import org.apache.poi.xssf.binary.XSSFBSheetHandler;
import org.apache.poi.xssf.binary.XSSFBStylesTable;
import org.jspecify.annotations.Nullable;

/** Writes the cells that POI reads from one sheet of a binary workbook. */
final class XlsbSheet implements XSSFBSheetHandler.XSSFBSheetContentsHandler {
  private final SheetWriter writer;
  private final NumberFormats formats;
  private final SharedStrings strings;
  private final Set<String> headersAndFooters = new LinkedHashSet<>();

  XlsbSheet(SheetWriter writer, NumberFormats formats, SharedStrings strings) {
    this.writer = writer;
    this.formats = formats;
    this.strings = strings;
  }

  void read(InputStream part, XSSFBStylesTable styles) throws IOException {
    new AllCellsHandler(part, styles).parse();
  }

  String headersAndFooters() {
    return String.join("", headersAndFooters);
  }

  @Override
  public void stringCell(String reference, @Nullable String value, @Nullable Comment comment) {
    CellAddress address = new CellAddress(reference);
    try {
      writer.writeCell(address.getRow(), address.getColumn(), value == null ? "" : value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void doubleCell(
      String reference,
      double value,
      @Nullable Comment comment,
      @Nullable ExcelNumberFormat format) {
    stringCell(
        reference,
        format == null
            ? formats.formatById(value, 0)
            : formats.format(value, format.getIdx(), format.getFormat()),
        null);
  }

  @Override
  public void booleanCell(String reference, boolean value, @Nullable Comment comment) {
    stringCell(reference, value ? "TRUE" : "FALSE", null);
  }

  @Override
  public void errorCell(String reference, @Nullable FormulaError error, @Nullable Comment comment) {
    stringCell(reference, error == null ? "" : error.getString(), null);
  }

  @Override
  public void headerFooter(@Nullable String coded, boolean isHeader, String tagName) {
    headersAndFooters.add(coded == null ? "" : HeaderFooterCodes.toLines(coded));
  }

  @Override
  public void startRow(int row) {}

  @Override
  public void endRow(int row) {}

  @Override
  public void endSheet() {}

  /** POI passes over some forms of cell, so they are given to it in a form that it knows. */
  private final class AllCellsHandler extends XSSFBSheetHandler {
    private static final int ROW_HEADER = 0;
    private static final int STRING_CELL = 6;
    private static final int LAST_LONG_CELL = 11;
    private static final int LAST_SHORT_CELL = 18;
    private static final int RICH_STRING_CELL = 62;

    private int column;

    @SuppressWarnings("NullAway") // POI takes null for a sheet with no comments.
    AllCellsHandler(InputStream part, XSSFBStylesTable styles) {
      super(
          part,
          styles,
          null,
          new SpooledStrings(),
          XlsbSheet.this,
          /* formulasNotResults= */ false);
    }

    @Override
    public void handleRecord(int type, byte[] data) {
      if (type > LAST_LONG_CELL && type <= LAST_SHORT_CELL) {
        // The short form of a cell leaves out its column, which is the next.
        byte[] longForm =
            ByteBuffer.allocate(4 + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(column + 1)
                .put(data)
                .array();
        handleRecord(type - LAST_LONG_CELL, longForm);
      } else if (type == RICH_STRING_CELL) {
        // A byte of flags stands between the style and the string.
        handleRecord(
            STRING_CELL,
            ByteBuffer.allocate(data.length).put(data, 0, 8).put(data, 9, data.length - 9).array());
      } else {
        column =
            type == ROW_HEADER
                ? -1
                : type <= LAST_LONG_CELL ? LittleEndian.getInt(data, 0) : column;
        super.handleRecord(type, data);
      }
    }
  }

  /** POI's own table holds all the strings of a workbook in memory. */
  private final class SpooledStrings implements org.apache.poi.xssf.model.SharedStrings {
    @Override
    public RichTextString getItemAt(int index) {
      try {
        return new HSSFRichTextString(strings.get(index));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public int getCount() {
      return getUniqueCount();
    }

    @Override
    public int getUniqueCount() {
      return strings.size();
    }
  }
}
