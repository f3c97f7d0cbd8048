package dev.nearfind.read.spi;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Receives what a reader extracts from one document: its text, and the files embedded in it. */
public interface ExtractedTextSink {
  /** Starts a record, such as a page, a sheet or a message. Numbers start at 1 and only grow. */
  void record(long number, @Nullable String id) throws IOException;

  /** Returns the writer for the text, which normalises it. */
  Writer text();

  /** Says that the cells of a sheet have ended. Its comments, charts and headers may follow. */
  void endOfCells() throws IOException;

  /** Returns what is to stand for a line break within a cell, since each row is one line. */
  char lineBreakInCell();

  /**
   * Adds an attachment or an embedded document, which is read as {@code document!/name} after the
   * document's own text. The bytes are copied now, and count towards the limit on expansion. A
   * fault in {@code content} costs only this member. The stream is left open.
   */
  default void member(String name, InputStream content) throws IOException {
    member(name, content, null);
  }

  /** Adds a member whose encoding the document declares. That counts only if the member is text. */
  void member(String name, InputStream content, @Nullable Charset declared) throws IOException;

  /**
   * Adds a line to a hidden field of the current record, or of the first if none has started. It
   * does nothing unless the options ask for everything.
   */
  void hidden(HiddenField field, @Nullable String line) throws IOException;

  NoticeReporter report();

  FileOptions options();

  /** Returns the caller's environment, in which to look for external programs. */
  Environment environment();

  /** Returns where the results of OCR are kept between runs. Any thread may use it. */
  OcrCache ocrCache();

  /** Says how far OCR has come. It is called when a page is started, and when one is done. */
  void ocrProgress(int pagesDone, int pages);

  /** Returns a stream that counts unpacked bytes, and fails past the limit on expansion. */
  InputStream limited(InputStream unpacked);
}
