package dev.nearfind.office;

import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.read.io.SpoolChannel;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Holds the notes and text boxes that are stored in the middle of a paragraph until it has ended,
 * so that they do not cut a sentence in two.
 */
final class Asides implements Closeable {
  private final ByteSpool held = new ByteSpool(SpoolChannel.IN_MEMORY);
  private final Writer writer = new OutputStreamWriter(held, StandardCharsets.UTF_16BE);
  private final ByteBuffer piece = ByteBuffer.allocate(8192);

  Writer writer() {
    return writer;
  }

  void moveTo(Writer out) throws IOException {
    writer.flush();
    for (long at = 0; at < held.size(); at += piece.limit()) {
      held.read(at, piece.clear().limit((int) Math.min(piece.capacity(), held.size() - at)));
      out.append(piece.flip().asCharBuffer());
    }
    held.close();
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
