package dev.nearfind.sink;

import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.io.Reader;

/** Feeds Java text to a {@link TextSink}, exactly as it is. */
public final class TextSinkWriter {
  private final char[] buffer = new char[8192];

  /** Writes all of a reader, which is left open. */
  public void pump(Reader reader, TextSink sink) throws IOException {
    int held = 0;
    for (int read; (read = reader.read(buffer, held, buffer.length - held)) >= 0; ) {
      int length = held + read;
      // The first half of a pair waits for the second.
      held = length > 0 && Character.isHighSurrogate(buffer[length - 1]) ? 1 : 0;
      write(length - held, sink);
      if (held == 1) {
        buffer[0] = buffer[length - 1];
      }
      if (length < buffer.length && !reader.ready()) {
        sink.pause();
      }
    }
    write(held, sink);
  }

  private void write(int length, TextSink sink) {
    byte[] utf8 = Utf8.encode(new String(buffer, 0, length));
    sink.write(utf8, 0, utf8.length);
  }
}
