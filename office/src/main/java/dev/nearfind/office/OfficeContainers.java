package dev.nearfind.office;

import dev.nearfind.office.epub.EpubExtractor;
import dev.nearfind.office.odf.OpenDocumentExtractor;
import dev.nearfind.office.ole.CompoundFileExtractor;
import dev.nearfind.office.ole.OutlookExtractor;
import dev.nearfind.office.ole.XlsExtractor;
import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.office.ondemand.OnDemandParsers.TikaFormat;
import dev.nearfind.office.ooxml.OoxmlExtractor;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import javax.xml.stream.XMLStreamException;

/** Picks the extractor for an office file by its content, whatever its name says. */
final class OfficeContainers {
  private static final int OLE2_MAGIC = 0xD0CF11E0;
  private static final int TNEF_MAGIC = 0x789F3E22;
  private static final int ONENOTE_MAGIC = 0xE4525C7B;
  private static final int WORDPERFECT_MAGIC = 0xFF575043;
  private static final int BIFF_FIRST_BYTE = 0x09;

  private OfficeContainers() {}

  /** Returns false if the container holds no document. */
  static boolean extract(SeekableByteChannel content, ExtractedTextSink into) throws IOException {
    ByteBuffer head = ByteBuffer.allocate(Integer.BYTES);
    content.read(head);
    content.position(0);
    if (head.getInt(0) == OLE2_MAGIC) {
      return CompoundFileExtractor.extract(content, into, zip -> extractDecrypted(zip, into));
    } else if (head.getInt(0) == TNEF_MAGIC) {
      OutlookExtractor.extractTnef(stream(content), into);
    } else if (head.getInt(0) == ONENOTE_MAGIC) {
      OnDemandParsers.get().readWithTika(TikaFormat.ONENOTE, stream(content), into);
    } else if (head.getInt(0) == WORDPERFECT_MAGIC) {
      OnDemandParsers.get().readWithTika(TikaFormat.WORDPERFECT, stream(content), into);
    } else if (head.get(0) == BIFF_FIRST_BYTE) {
      XlsExtractor.extractRecords(stream(content), into);
    } else {
      return extractZip(content, into);
    }
    return true;
  }

  private static InputStream stream(SeekableByteChannel content) {
    return new BufferedInputStream(Channels.newInputStream(content));
  }

  private static boolean extractDecrypted(InputStream zip, ExtractedTextSink into)
      throws IOException {
    try (SeekableByteChannel content = SpoolChannel.copyOf(zip)) {
      return extractZip(content, into);
    }
  }

  private static boolean extractZip(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    ZipPackage parts = ZipPackage.open(content, into);
    try {
      if (OpenDocumentExtractor.isWhollyEncrypted(parts)) {
        throw UnreadDocumentException.password();
      } else if (OpenDocumentExtractor.recognises(parts)) {
        OpenDocumentExtractor.extract(parts, into);
      } else if (EpubExtractor.recognises(parts)) {
        EpubExtractor.extract(parts, into);
      } else if (IworkPackage.recognises(parts)) {
        IworkPackage.extract(parts, content, into);
      } else {
        TikaFormat format = OoxmlExtractor.tikaFormatOf(parts);
        if (format != null) {
          parts.checkAllParts();
          OnDemandParsers.get().readWithTika(format, stream(content.position(0)), into);
        } else if (!OoxmlExtractor.extract(parts, into)) {
          return false;
        }
      }
      parts.addPictures();
      return true;
    } catch (XMLStreamException e) {
      throw new IOException(NoticeReporter.describe(XmlCursor.cause(e)), e);
    }
  }
}
