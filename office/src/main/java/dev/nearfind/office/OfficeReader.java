package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import dev.nearfind.office.extract.AltoText;
import dev.nearfind.office.extract.CardText;
import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.extract.HtmlText;
import dev.nearfind.office.extract.MailText;
import dev.nearfind.office.extract.RtfText;
import dev.nearfind.office.extract.SignedFiles;
import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.ocr.ImageExtractor;
import dev.nearfind.office.ocr.Tesseract;
import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.office.ooxml.OfficeXmlExtractor;
import dev.nearfind.office.pdf.PdfExtractor;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.PagePicture;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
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
        case MESSAGE -> MailText.readMessage(Channels.newInputStream(content.position(0)), into);
        case MAILBOX -> MailText.readMailbox(Channels.newInputStream(content.position(0)), into);
        case RTF ->
            RtfText.write(
                Channels.newInputStream(content.position(0)), into.text(), new DocumentParts(into));
        case CARDS ->
            CardText.write(
                Channels.newInputStream(content.position(0)),
                into.options().encoding().orElse(null),
                into.text(),
                new DocumentParts(into));
        case OFFICE_XML -> OfficeXmlExtractor.extract(utf8(content), into);
        case HTML -> HtmlText.read(utf8(content), into);
        case ALTO -> AltoText.read(utf8(content), into);
        case OUTLOOK_MAILBOX -> OnDemandParsers.get().readOutlookMailbox(content, into);
        case WEB_ARCHIVE -> OnDemandParsers.get().readWebArchive(content, into);
        case OFFICE -> {
          return OfficeContainers.extract(content, into);
        }
      }
      return true;
    } catch (UnreadDocumentException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (!List.of(Format.PDF, Format.OFFICE, Format.OUTLOOK_MAILBOX, Format.WEB_ARCHIVE)
              .contains(format)
          && e instanceof IOException described) {
        throw described;
      }
      throw NoticeReporter.damaged(
          switch (format) {
            case PDF, RTF, HTML, ALTO -> format.name();
            case MESSAGE, MAILBOX -> "mail";
            case IMAGE -> "image";
            case OUTLOOK_MAILBOX -> "Outlook mailbox";
            case WEB_ARCHIVE -> "web archive";
            case CARDS -> "card or calendar";
            case OFFICE, OFFICE_XML -> "office file";
          },
          e);
    }
  }

  private static Reader utf8(SeekableByteChannel content) throws IOException {
    return new InputStreamReader(Channels.newInputStream(content.position(0)), UTF_8);
  }

  @Override
  public PagePicture draw(
      Format format, SeekableByteChannel content, int page, ExtractedTextSink context)
      throws IOException {
    AtomicReference<PagePicture> picture = new AtomicReference<>();
    ParserThread.run(
        sink -> {
          picture.set(
              format == Format.PDF
                  ? PagePictures.ofPdf(content, page)
                  : PagePictures.ofImageFile(content, page));
          return true;
        },
        ParserThread.limitFor(0),
        context);
    return Objects.requireNonNull(picture.get());
  }

  @Override
  public void checkOcr(String languages, Environment environment) throws IOException {
    Tesseract.check(languages, environment);
  }

  @Override
  public InputStream openSigned(InputStream signed) throws IOException {
    return SignedFiles.open(signed);
  }
}
