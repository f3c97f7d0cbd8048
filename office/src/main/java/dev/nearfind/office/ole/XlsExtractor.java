package dev.nearfind.office.ole;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DrawingGroupRecord;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.jspecify.annotations.Nullable;

/**
 * Extracts a workbook of Excel 2 to 2003, laid out like a newer one: a record for each sheet.
 *
 * <p>The format, BIFF, is a series of records. Those between a BOF and an EOF record belong to the
 * workbook, a sheet or a chart. Only the records that hold text are decoded, because POI's model of
 * a whole workbook refuses a file for a fault in any record, and knows only the last version.
 */
public final class XlsExtractor {
  private static final int RECORD_HEADER_BYTES = 4;

  private final InputStream stream;
  private final ExtractedTextSink into;
  private final XlsWorkbook workbook = new XlsWorkbook();
  private final ByteArrayOutputStream drawingGroup = new ByteArrayOutputStream();
  private boolean inDrawingGroup;
  private RecordInputStream records;
  private @Nullable XlsSheet sheet;
  private int sheetsStarted;
  private int damagedRecords;

  /** How many BOF records are open, and how many were when the current sheet started. */
  private int depth;

  private int sheetDepth;

  /** Where the next record starts. It is right up to the first record that has continuations. */
  private int offset;

  private XlsExtractor(InputStream stream, ExtractedTextSink into) {
    this.stream = stream;
    this.into = into;
    records = new RecordInputStream(stream);
  }

  static void extract(DirectoryNode root, ExtractedTextSink into) throws IOException {
    String name = root.hasEntryCaseInsensitive("Workbook") ? "Workbook" : "Book";
    try (InputStream stream = root.createDocumentInputStream(root.getEntryCaseInsensitive(name))) {
      int objects =
          (int) root.getEntryNames().stream().filter(entry -> entry.startsWith("MBD")).count();
      OlePictures.add(read(stream, into).drawingGroup.toByteArray(), objects, into);
    }
    EmbeddedObjects.addAll(root, "MBD", into);
  }

  /** Reads records that have no compound file around them, as Excel 2 to 4 saved them. */
  public static void extractRecords(InputStream stream, ExtractedTextSink into) throws IOException {
    read(stream, into);
  }

  private static XlsExtractor read(InputStream stream, ExtractedTextSink into) throws IOException {
    XlsExtractor extractor = new XlsExtractor(stream, into);
    try {
      extractor.readRecords();
    } finally {
      extractor.endSheet();
    }
    return extractor;
  }

  private void readRecords() throws IOException {
    // Whatever follows the last EOF record is padding.
    while (records.hasNextRecord() && (depth > 0 || isBof(records.getNextSid()))) {
      records.nextRecord();
      offset += RECORD_HEADER_BYTES + records.remaining();
      short type = records.getSid();
      inDrawingGroup =
          type == DrawingGroupRecord.sid || (inDrawingGroup && type == ContinueRecord.sid);
      if (inDrawingGroup) {
        drawingGroup.writeBytes(records.readRemainder());
      } else if (isBof(type)) {
        startSubstream(type);
      } else if (type == EOFRecord.sid) {
        if (depth-- == sheetDepth) {
          endSheet();
        }
      } else if (type == FilePassRecord.sid) {
        records = decrypted();
        continue;
      } else {
        readContentRecord();
      }
      records.readRemainder();
    }
    if (depth > 0 || offset == 0) {
      throw new IOException("the data ends too early");
    } else if (damagedRecords > 0) {
      throw new IOException(damagedRecords + " of its records cannot be read");
    }
  }

  /** Each record states its length, so the next one can be found after one that is malformed. */
  private void readContentRecord() {
    try {
      if (!workbook.read(records) && sheet != null) {
        sheet.read(records, /* inChart= */ depth > sheetDepth);
      }
    } catch (IOException | RuntimeException e) {
      damagedRecords++;
    }
  }

  private static boolean isBof(int type) {
    return type == BOFRecord.biff2_sid
        || type == BOFRecord.biff3_sid
        || type == BOFRecord.biff4_sid
        || type == BOFRecord.biff5_sid;
  }

  private void startSubstream(short type) throws IOException {
    int version = records.readUShort();
    int content = records.readUShort();
    if (workbook.version() == 0) {
      workbook.setVersion(
          switch (type) {
            case BOFRecord.biff2_sid -> 2;
            case BOFRecord.biff3_sid -> 3;
            case BOFRecord.biff4_sid -> 4;
            default -> version == BOFRecord.VERSION ? 8 : 5;
          });
    }
    depth++;
    if (sheet == null
        && content != BOFRecord.TYPE_WORKBOOK
        && content != BOFRecord.TYPE_WORKSPACE_FILE) {
      into.record(sheetsStarted + 1L, workbook.sheetName(sheetsStarted));
      into.hidden(HiddenField.PROPERTIES, workbook.sheetName(sheetsStarted));
      sheetsStarted++;
      sheet =
          new XlsSheet(
              workbook, content == BOFRecord.TYPE_CHART, into.options().includesEverything());
      sheetDepth = depth;
    }
  }

  private void endSheet() throws IOException {
    if (sheet != null) {
      sheet.writeTo(into);
      sheet = null;
    }
  }

  /** Excel encrypts a workbook that is only protected against changes with a published password. */
  private RecordInputStream decrypted() throws UnreadDocumentException {
    try {
      if (workbook.version() == 8) {
        EncryptionInfo encryption = new FilePassRecord(records).getEncryptionInfo();
        if (encryption.getDecryptor().verifyPassword(Decryptor.DEFAULT_PASSWORD)) {
          return new RecordInputStream(stream, encryption, offset);
        }
      }
    } catch (GeneralSecurityException | RuntimeException unknownCipher) {
      // The workbook is encrypted all the same.
    }
    throw UnreadDocumentException.password();
  }
}
