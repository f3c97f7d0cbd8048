package dev.nearfind.office;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** The service that the indexer finds. Programs do not call it. */
public final class OfficeReader implements DocumentReader {
  /** A logger forgets its level unless somebody holds on to it. */
  private static final List<Logger> LIBRARY_LOGS =
      Stream.of("org.apache.pdfbox", "org.apache.fontbox", "org.apache.poi")
          .map(Logger::getLogger)
          .toList();

  /** Silences the libraries, unless the program has set a level for them. */
  public OfficeReader() {
    for (Logger log : LIBRARY_LOGS) {
      if (log.getLevel() == null) {
        log.setLevel(Level.OFF);
      }
    }
  }

  @Override
  public boolean read(Format format, SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    switch (format) {
      case PDF -> PdfText.read(content, into);
      case OFFICE -> readOffice(content, into);
    }
    return true;
  }

  private static void readOffice(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    try (Parts parts = Parts.open(content, into)) {
      if (parts.has("encrypted-package")) {
        throw new IOException("protected by a password");
      } else if (parts.has(OpenDocumentText.CONTENT)) {
        OpenDocumentText.read(parts, into);
        return;
      }
      String main = parts.mainPart();
      String root;
      try (Xml xml = parts.xml(main)) {
        root = xml.nextStart() ? xml.name() : "";
      }
      switch (root) {
        case "document" -> WordText.read(parts, main, into);
        case "workbook" -> WorkbookText.read(parts, main, into);
        default -> throw new IOException("not a Word, Excel or OpenDocument file");
      }
    } catch (XMLStreamException | RuntimeException e) {
      throw NoticeReporter.damaged("office file", Xml.cause(e));
    }
  }
}
