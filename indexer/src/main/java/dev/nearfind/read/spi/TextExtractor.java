package dev.nearfind.read.spi;

import java.io.IOException;
import java.io.InputStream;

/**
 * Extracts what a reader sees from a format that is text itself. The optional office module
 * provides it, and it is looked up only when such a file is met and extraction was asked for.
 */
public interface TextExtractor {
  /** Reads one message, as it was saved. */
  void readMessage(InputStream message, ExtractedTextSink into) throws IOException;

  /** Reads a mailbox in the mbox format, as it was saved. */
  void readMailbox(InputStream mailbox, ExtractedTextSink into) throws IOException;

  /** Reads RTF, as it was saved. */
  void readRtf(InputStream rtf, ExtractedTextSink into) throws IOException;

  /** Reads HTML or hOCR that has been converted to UTF-8. */
  void readHtml(InputStream utf8, ExtractedTextSink into) throws IOException;

  /** Reads ALTO that has been converted to UTF-8. */
  void readAlto(InputStream utf8, ExtractedTextSink into) throws IOException;
}
