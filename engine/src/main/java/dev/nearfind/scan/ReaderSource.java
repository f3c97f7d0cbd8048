package dev.nearfind.scan;

import dev.nearfind.text.sink.TextSink;
import dev.nearfind.text.sink.TextSinkWriter;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;

/** A source for a scan that has one document, whose text comes from a {@link Reader}. */
public record ReaderSource(String name, Reader text) implements ScanSource {

  @Override
  public long size() {
    return Long.MAX_VALUE;
  }

  @Override
  public void read(TextSink sink, Consumer<Runnable> inTurn) throws IOException {
    sink.document("");
    new TextSinkWriter().copy(text, sink);
  }
}
