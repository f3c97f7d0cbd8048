package dev.nearfind.read.spi;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** Gets the text out of PDF and office files. It is looked up only when one of them is met. */
public interface DocumentReader {
  void readPdf(SeekableByteChannel content, ExtractedTextSink into) throws IOException;

  /** Reads a Word, Excel or OpenDocument file, whichever the content proves to be. */
  void readOffice(SeekableByteChannel content, ExtractedTextSink into) throws IOException;
}
