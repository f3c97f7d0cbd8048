package dev.nearfind.office.ole;

import dev.nearfind.office.layout.NumberFormats;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CodepageRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.util.CodePageUtil;
import org.jspecify.annotations.Nullable;

/** What the sheets of a binary workbook share: names, strings, number formats and a code page. */
final class XlsWorkbook {
  private static final short BIFF2_FORMAT = 0x001E;
  private static final short BIFF3_STYLE = 0x0243;
  private static final short BIFF4_STYLE = 0x0443;
  private static final short BIFF4_SHEET_HEADER = 0x008F;

  /** Sheets are stored in the order of their offsets, which may not be that of their tabs. */
  private final SortedMap<Integer, String> sheetNamesByOffset = new TreeMap<>();

  private NumberFormats formats = new NumberFormats();
  private List<String> sheetNames = new ArrayList<>();
  private @Nullable SSTRecord strings;
  private int version;
  private int codePage = CodePageUtil.CP_WINDOWS_1252;
  private int unnumberedFormats;

  /** Returns the BIFF version: 2 to 4 for Excel 2 to 4, 5 for Excel 5 and 95, and 8 after that. */
  int version() {
    return version;
  }

  void setVersion(int version) {
    this.version = version;
  }

  NumberFormats formats() {
    return formats;
  }

  /** Reads the current record if it belongs to the workbook, and returns whether it does. */
  boolean read(RecordInputStream in) throws IOException {
    switch (in.getSid()) {
      case SSTRecord.sid -> strings = new SSTRecord(in);
      case CodepageRecord.sid -> codePage = in.readUShort();
      case BoundSheetRecord.sid -> readSheetName(in);
      case BIFF4_SHEET_HEADER -> {
        // In Excel 4, each sheet of a workbook has formats of its own.
        in.readInt();
        sheetNames.add(readString(in, in.readUByte()));
        formats = new NumberFormats();
        unnumberedFormats = 0;
      }
      case DateWindow1904Record.sid -> {
        if (in.readShort() == 1) {
          formats.countDatesFrom1904();
        }
      }
      case BIFF2_FORMAT -> formats.addFormat(unnumberedFormats++, readString(in, in.readUByte()));
      case FormatRecord.sid -> {
        int id = in.readUShort();
        String code = readString(in, version == 8 ? in.readUShort() : in.readUByte());
        formats.addFormat(version < 5 ? unnumberedFormats++ : id, code);
      }
      // A style starts with the number of its font, and then that of its format.
      case BIFF3_STYLE, BIFF4_STYLE -> formats.addStyle(in.readUShort() >> 8);
      case ExtendedFormatRecord.sid -> formats.addStyle(in.readInt() >>> 16);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readSheetName(RecordInputStream in) throws IOException {
    if (version >= 5) {
      int offset = in.readInt();
      in.readShort();
      sheetNamesByOffset.put(offset, readString(in, in.readUByte()));
    }
  }

  @Nullable String sheetName(int index) {
    if (sheetNames.isEmpty()) {
      sheetNames = new ArrayList<>(sheetNamesByOffset.values());
    }
    return index < sheetNames.size() && !sheetNames.get(index).isEmpty()
        ? sheetNames.get(index)
        : null;
  }

  String sharedString(int index) throws IOException {
    try {
      if (strings != null) {
        return strings.getString(index).getString();
      }
    } catch (IndexOutOfBoundsException e) {
      // Reported below.
    }
    throw new IOException("a cell refers to a string that is missing");
  }

  /** Reads the characters of a string whose length has been read. */
  String readString(RecordInputStream in, int length) throws IOException {
    if (length == 0) {
      return "";
    } else if (version == 8) {
      boolean wide = (in.readUByte() & 1) != 0;
      return wide ? in.readUnicodeLEString(length) : in.readCompressedUnicode(length);
    }
    byte[] bytes = new byte[Math.min(length, in.remaining())];
    in.readFully(bytes);
    // Some programs name UTF-16 here although these versions cannot hold it.
    return CodePageUtil.getStringFromCodePage(
        bytes, codePage == CodePageUtil.CP_UTF16 ? CodePageUtil.CP_WINDOWS_1252 : codePage);
  }
}
