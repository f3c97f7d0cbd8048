package dev.nearfind.read;

import dev.nearfind.read.io.Report;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.Extraction;
import dev.nearfind.read.text.Nfc;
import dev.nearfind.read.text.Utf8Writer;
import dev.nearfind.text.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Hands a PDF or office file to the module that reads those, and passes its text on. */
final class OfficeDocument implements Extraction {
  private final Source source;
  private final TextSink sink;
  private final Nfc nfc;
  private final Writer writer = new Utf8Writer(this::write);
  private boolean started;

  private OfficeDocument(Source source, TextSink sink, Nfc nfc) {
    this.source = source;
    this.sink = sink;
    this.nfc = nfc;
  }

  static void read(Source source, Format format, Workspace workspace, TextSink sink)
      throws IOException {
    DocumentReader reader = workspace.documentReader();
    if (reader == null) {
      source.report().skipped(format.label + "; reading it needs dev.nearfind:nearfind-office");
      return;
    }
    OfficeDocument document = new OfficeDocument(source, sink, workspace.normaliserFor(sink));
    Path file = source.file();
    try (SeekableByteChannel content =
        file == null ? SpoolChannel.copyOf(source.bytes()) : Files.newByteChannel(file)) {
      if (format == Format.PDF) {
        reader.readPdf(content, document);
      } else {
        reader.readOffice(content, document);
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
  public Report report() {
    return source.report();
  }

  @Override
  public InputStream limited(InputStream part) {
    return source.expansion().count(part);
  }

  private void write(byte[] utf8, int from, int to) throws IOException {
    start();
    nfc.write(utf8, from, to);
  }

  private void start() {
    if (!started) {
      started = true;
      sink.document(source.report().document());
    }
  }

  private void flush() throws IOException {
    writer.flush();
    nfc.flush();
  }
}
