package dev.nearfind.office.layout;

import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.read.io.SpoolChannel;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Holds text that is written later than it is read. A footnote or a text box is stored in the
 * middle of a paragraph, and waits here so that it does not cut a sentence in two.
 */
public final class DeferredText implements Closeable {
  private final ByteSpool spool = new ByteSpool(SpoolChannel.IN_MEMORY);
  private final Writer writer = new OutputStreamWriter(spool, StandardCharsets.UTF_16BE);
  private final ByteBuffer chunk = ByteBuffer.allocate(8192);

  public Writer writer() {
    return writer;
  }

  /** Writes all that is held to {@code out}, and starts again empty. */
  public void moveTo(Writer out) throws IOException {
    writer.flush();
    for (long at = 0; at < spool.size(); at += chunk.limit()) {
      spool.read(at, chunk.clear().limit((int) Math.min(chunk.capacity(), spool.size() - at)));
      out.append(chunk.flip().asCharBuffer());
    }
    spool.close();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
