package dev.nearfind.read.spi;

import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Where the text of one PDF or office file goes. A file that gives none is no document. */
public interface ExtractedTextSink {
  /** Starts a page or a sheet. */
  void record(long number, @Nullable String id) throws IOException;

  /** Returns the writer for the text, which normalises it. */
  Writer text();

  NoticeReporter report();

  /** Returns a part that is being unpacked, under the limit on what an archive may unpack to. */
  InputStream limited(InputStream part);
}
