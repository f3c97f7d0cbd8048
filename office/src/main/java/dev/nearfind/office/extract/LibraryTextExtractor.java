package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.TextExtractor;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;

/** The service through which the indexer reaches this package. Each library loads on first use. */
public final class LibraryTextExtractor implements TextExtractor {
  public LibraryTextExtractor() {}

  @Override
  public void readMessage(InputStream message, ExtractedTextSink into) throws IOException {
    MailText.readMessage(message, into);
  }

  @Override
  public void readMailbox(InputStream mailbox, ExtractedTextSink into) throws IOException {
    MailText.readMailbox(mailbox, into);
  }

  @Override
  public void readRtf(InputStream rtf, ExtractedTextSink into) throws IOException {
    RtfText.read(rtf, into);
  }

  @Override
  public void readHtml(InputStream utf8, ExtractedTextSink into) throws IOException {
    HtmlText.read(new InputStreamReader(utf8, UTF_8), into);
  }

  @Override
  public void readAlto(InputStream utf8, ExtractedTextSink into) throws IOException {
    AltoText.read(new InputStreamReader(utf8, UTF_8), into);
  }
}
