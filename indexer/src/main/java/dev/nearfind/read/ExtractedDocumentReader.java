package dev.nearfind.read;

import dev.nearfind.Environment;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.archive.ExpansionLimit;
import dev.nearfind.read.archive.ZipReader;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.OcrCache;
import dev.nearfind.read.spi.UnreadDocumentException;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.Utf8Writer;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs a reader that extracts the text of one document. It passes the text to the sink, and then
 * has the document's attachments read as members.
 */
final class ExtractedDocumentReader implements ExtractedTextSink {
  /** Extracts the text and the attachments of one document. */
  interface Extractor {
    void extract(ExtractedTextSink into) throws IOException;
  }

  private final InputContent content;
  private final FileOptions options;
  private final ReadBuffers buffers;
  private final TextSink sink;
  private final NfcNormalizer nfc;
  private final Writer writer = new Utf8Writer(this::write);
  private final EmbeddedFiles embedded = new EmbeddedFiles();
  private final HiddenFieldCollector hidden = new HiddenFieldCollector();
  private long record;
  private @Nullable String recordId;
  private boolean started;
  private long size;
  private long bytesRecognised;

  ExtractedDocumentReader(
      InputContent content, FileOptions options, ReadBuffers buffers, TextSink sink) {
    this.content = content;
    this.options = options;
    this.buffers = buffers;
    this.sink = sink;
    nfc = buffers.normaliserFor(sink);
  }

  /**
   * Reads mail, RTF or markup with the office module, which must be present.
   *
   * @param file a file that holds the same bytes, if there is one
   */
  void readSource(DocumentReader.Format format, InputBuffer bytes, @Nullable Path file)
      throws IOException {
    DocumentReader reader = Objects.requireNonNull(buffers.documentReader());
    try (SeekableByteChannel channel =
        file == null ? SpoolChannel.copyOf(bytes.untilFault()) : Files.newByteChannel(file)) {
      start();
      run(into -> reader.read(format, channel, into));
    }
    bytes.throwFault();
  }

  /** Reads a PDF file, an office file or an image with the office module. */
  void read(FileKind kind) throws IOException {
    DocumentReader reader = buffers.documentReader();
    if (reader == null) {
      content
          .report()
          .skipped(
              Reason.UNSUPPORTED_FORMAT,
              kind.label + "; reading it " + SourceReader.NEEDS_OFFICE_MODULE);
      return;
    }
    Path file = content.file();
    try (SeekableByteChannel channel =
        file == null ? SpoolChannel.copyOf(content.bytes()) : Files.newByteChannel(file)) {
      size = channel.size();
      DocumentReader.Format format =
          switch (kind) {
            case PDF -> DocumentReader.Format.PDF;
            case IMAGE -> DocumentReader.Format.IMAGE;
            case OUTLOOK_MAILBOX -> DocumentReader.Format.OUTLOOK_MAILBOX;
            case WEB_ARCHIVE -> DocumentReader.Format.WEB_ARCHIVE;
            default -> DocumentReader.Format.OFFICE;
          };
      run(
          into -> {
            if (!reader.read(format, channel, into)) {
              readOtherContainer(channel);
            } else if (kind != FileKind.PDF) {
              // A PDF with no text is no document: it has been reported as a scan.
              start();
            }
          });
    }
  }

  /** A container that holds no document is a plain zip archive, or else a binary file. */
  private void readOtherContainer(SeekableByteChannel channel) throws IOException {
    if (content.kind().isPacked()) {
      throw new IOException("not " + content.kind().label + " as its name says");
    }
    InputBuffer bytes =
        InputBuffer.stored(
            Channels.newInputStream(channel.position(0)), buffers.buffer(content.layer()), null);
    bytes.fill();
    if (content.kind() != FileKind.PROGRAM_PACKAGE && bytes.holds(0, "PK")) {
      ZipReader.read(bytes, null, new ContainerUnpacker(buffers, options, sink).membersOf(content));
    } else {
      TextDocumentReader.read(content.withBytes(bytes), FileKind.TEXT, options, buffers, sink);
    }
  }

  /** The text and the attachments that came before a fault are kept. */
  private void run(Extractor extractor) throws IOException {
    try (embedded;
        hidden) {
      IOException fault = null;
      try {
        extractor.extract(this);
      } catch (UnreadDocumentException e) {
        if (e.isEncrypted()) {
          content.report().error(Reason.PASSWORD, NoticeReporter.describe(e));
        } else {
          content.report().skipped(Reason.UNSUPPORTED_FORMAT, NoticeReporter.describe(e));
        }
      } catch (IOException e) {
        fault = e;
      } catch (StackOverflowError | OutOfMemoryError e) {
        fault = new IOException(NoticeReporter.describe(e), e);
      }
      flush();
      writeHiddenFields();
      if (!embedded.isEmpty() && !content.expansion().exceeded()) {
        new ContainerUnpacker(buffers, options, sink).readAttachments(content, embedded);
      }
      if (fault != null) {
        throw fault;
      }
    }
  }

  @Override
  public void record(long number, @Nullable String id) throws IOException {
    flush();
    start();
    if (record > 0) {
      writeHiddenFields();
    }
    record = number;
    recordId = id;
    sink.record(number, id, null);
  }

  @Override
  public void hidden(HiddenField field, @Nullable String line) throws IOException {
    if (line != null && options.includesEverything()) {
      hidden.add(field, line);
    }
  }

  /**
   * A document of plain text gets a record for them, since an index stores no field outside one.
   */
  private void writeHiddenFields() throws IOException {
    if (!hidden.isEmpty()) {
      start();
      hidden.moveTo(sink, nfc, Math.max(1, record), recordId);
    }
  }

  @Override
  public Writer text() {
    return writer;
  }

  @Override
  public void endOfCells() throws IOException {
    flush();
    sink.endOfCells();
  }

  @Override
  public char lineBreakInCell() {
    return sink.lineBreakInCell();
  }

  @Override
  public void member(String name, InputStream bytes, @Nullable Charset declared)
      throws IOException {
    embedded.add(name, limited(bytes), declared);
    if (content.expansion().exceeded()) {
      throw new IOException(ExpansionLimit.LIMIT);
    }
  }

  @Override
  public NoticeReporter report() {
    return content.report();
  }

  @Override
  public FileOptions options() {
    return options;
  }

  @Override
  public OcrCache ocrCache() {
    return buffers.ocrCache();
  }

  @Override
  public Environment environment() {
    return buffers.environment();
  }

  @Override
  public void ocrProgress(int pagesDone, int pages) {
    long step = Math.max(0, size * pagesDone / Math.max(1, pages) - bytesRecognised);
    bytesRecognised += step;
    buffers.ocrProgress().accept((int) Math.min(step, Integer.MAX_VALUE));
  }

  @Override
  public InputStream limited(InputStream unpacked) {
    return content.expansion().count(unpacked);
  }

  private void write(byte[] utf8, int from, int to) throws IOException {
    start();
    nfc.write(utf8, from, to);
  }

  private void start() {
    if (!started) {
      started = true;
      sink.document(content.report().document());
      sink.expectAttachments();
    }
  }

  private void flush() throws IOException {
    writer.flush();
    nfc.flush();
  }
}
