package dev.nearfind.read;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.Utf8Writer;
import dev.nearfind.sink.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Hands a PDF or office file to the module that reads those, and passes its text on. */
final class ExtractedDocumentReader implements ExtractedTextSink {
  private final InputContent content;
  private final TextSink sink;
  private final NfcNormalizer nfc;
  private final Writer writer = new Utf8Writer(this::write);
  private boolean started;

  private ExtractedDocumentReader(InputContent content, TextSink sink, NfcNormalizer nfc) {
    this.content = content;
    this.sink = sink;
    this.nfc = nfc;
  }

  static void read(InputContent content, FileKind kind, ReadBuffers buffers, TextSink sink)
      throws IOException {
    DocumentReader reader = buffers.documentReader();
    if (reader == null) {
      content.report().skipped(kind.label + "; reading it needs dev.nearfind:nearfind-office");
      return;
    }
    ExtractedDocumentReader document =
        new ExtractedDocumentReader(content, sink, buffers.normaliserFor(sink));
    Path file = content.file();
    try (SeekableByteChannel channel =
        file == null ? SpoolChannel.copyOf(content.bytes()) : Files.newByteChannel(file)) {
      if (kind == FileKind.PDF) {
        reader.readPdf(channel, document);
      } else {
        reader.readOffice(channel, document);
        document.start();
      }
    } catch (IOException e) {
      document.flush();
      throw e;
    }
    document.flush();
  }

  @Override
  public void record(long number, @Nullable String id) throws IOException {
    flush();
    start();
    sink.record(number, id, null);
  }

  @Override
  public Writer text() {
    return writer;
  }

  @Override
  public NoticeReporter report() {
    return content.report();
  }

  @Override
  public InputStream limited(InputStream part) {
    return content.expansion().count(part);
  }

  private void write(byte[] utf8, int from, int to) throws IOException {
    start();
    nfc.write(utf8, from, to);
  }

  private void start() {
    if (!started) {
      started = true;
      sink.document(content.report().document());
    }
  }

  private void flush() throws IOException {
    writer.flush();
    nfc.flush();
  }
}
