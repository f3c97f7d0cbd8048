package dev.nearfind.office;

import dev.nearfind.Environment;
import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.ocr.ImageExtractor;
import dev.nearfind.office.ocr.Tesseract;
import dev.nearfind.office.pdf.PdfExtractor;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** The {@link DocumentReader} that the indexer finds as a service. Programs do not call it. */
public final class OfficeReader implements DocumentReader {
  /** A logger loses its level when it is garbage-collected, so these references are kept. */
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
    return ParserThread.run(
        sink -> extract(format, content, sink), ParserThread.limitFor(content.size()), into);
  }

  private static boolean extract(Format format, SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    try {
      switch (format) {
        case PDF -> PdfExtractor.extract(content, into);
        case IMAGE -> ImageExtractor.extract(content, into);
        case OFFICE -> {
          return OfficeContainers.extract(content, into);
        }
      }
      return true;
    } catch (UnreadDocumentException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (format == Format.IMAGE && e instanceof IOException described) {
        throw described;
      }
      throw NoticeReporter.damaged(
          switch (format) {
            case PDF -> "PDF";
            case IMAGE -> "image";
            case OFFICE -> "office file";
          },
          e);
    }
  }

  @Override
  public void checkOcr(String languages, Environment environment) throws IOException {
    Tesseract.check(languages, environment);
  }
}
