package dev.nearfind.office.ondemand;

import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;

/** The parsers for the formats that most folders do not hold. Their libraries are large. */
public interface OnDemandParsers {
  /** A format that Apache Tika reads. */
  enum TikaFormat {
    VISIO,
    XPS,
    ONENOTE,
    WORDPERFECT,
    /** Pages, Numbers and Keynote, as they were saved until 2013. */
    IWORK
  }

  /** Returns the parsers, and opens their libraries if this is the first call. */
  static OnDemandParsers get() throws IOException {
    return OnDemandLoader.parsers();
  }

  void readWithTika(TikaFormat format, InputStream content, ExtractedTextSink into)
      throws IOException;

  void readOutlookMailbox(SeekableByteChannel content, ExtractedTextSink into) throws IOException;

  void readWebArchive(SeekableByteChannel content, ExtractedTextSink into) throws IOException;

  /** Reads an .xlsb file, whose main part is {@code workbook}. */
  void readBinaryWorkbook(
      ZipPackage parts, String workbook, SheetListener afterCells, ExtractedTextSink into)
      throws IOException;

  /** Reads what a sheet refers to that is XML in every kind of workbook, such as its drawings. */
  interface SheetListener {
    void sheetEnded(String part) throws IOException;
  }

  /** Returns the content of a signed file in binary CMS, which is empty if it has none. */
  InputStream openSigned(InputStream signed) throws IOException;
}
