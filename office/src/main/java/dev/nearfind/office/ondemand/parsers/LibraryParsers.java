package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;

/** Passes each format to its own class, so that a file loads only the library that it needs. */
public final class LibraryParsers implements OnDemandParsers {
  public LibraryParsers() {}

  @Override
  public void readWithTika(TikaFormat format, InputStream content, ExtractedTextSink into)
      throws IOException {
    TikaExtractor.extract(format, content, into);
  }

  @Override
  public void readOutlookMailbox(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    PstExtractor.extract(content, into);
  }

  @Override
  public void readWebArchive(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    WarcExtractor.extract(content, into);
  }

  @Override
  public void readBinaryWorkbook(
      ZipPackage parts, String workbook, SheetListener afterCells, ExtractedTextSink into)
      throws IOException {
    XlsbExtractor.extract(parts, workbook, afterCells, into);
  }

  @Override
  public InputStream openSigned(InputStream signed) throws IOException {
    return SignedContent.open(signed);
  }
}
