package dev.nearfind.text.sink;

import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.io.Reader;

/**
 * Copies the characters of a {@link Reader} to a {@link TextSink} as UTF-8, without normalising
 * them.
 */
public final class TextSinkWriter {
  private final char[] buffer = new char[8192];

  /** Writes all of a reader, which is left open. */
  public void copy(Reader reader, TextSink sink) throws IOException {
    int carried = 0;
    for (int read; (read = reader.read(buffer, carried, buffer.length - carried)) >= 0; ) {
      int length = carried + read;
      // A high surrogate at the end of the buffer is carried over, to be written with its low
      // surrogate.
      carried = length > 0 && Character.isHighSurrogate(buffer[length - 1]) ? 1 : 0;
      write(length - carried, sink);
      if (carried == 1) {
        buffer[0] = buffer[length - 1];
      }
      if (length < buffer.length && !reader.ready()) {
        sink.pause();
      }
    }
    write(carried, sink);
  }

  private void write(int length, TextSink sink) {
    byte[] utf8 = Utf8.encode(new String(buffer, 0, length));
    sink.write(utf8, 0, utf8.length);
  }
}
