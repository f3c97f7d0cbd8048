package dev.nearfind.read;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.archive.ExpansionLimit;
import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.OcrCache;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.walk.WalkEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * Reads files into documents and records. Each thread needs its own instance, which reuses its
 * buffers.
 *
 * <p>A problem with a file is never thrown. It is reported as a notice, whose document is the
 * member's suffix, or empty for the file itself. The text before the problem has then already gone
 * to the sink.
 */
public final class SourceReader {
  /** How a notice ends if installing the office module would let the document be read. */
  public static final String NEEDS_OFFICE_MODULE = "needs dev.nearfind:nearfind-office";

  private final ReadBuffers buffers;

  public SourceReader() {
    this(Environment.ofProcess());
  }

  public SourceReader(Environment environment) {
    buffers = new ReadBuffers(environment);
  }

  /**
   * Checks that files can be read with these options. It is called before any work.
   *
   * @throws IllegalArgumentException if they ask for OCR, and Tesseract or a language is missing
   */
  public static void checkOptions(FileOptions options, Environment environment) {
    if (options.ocrLanguages().isEmpty()) {
      return;
    }
    DocumentReader reader = new ReadBuffers(environment).documentReader();
    if (reader == null) {
      throw new IllegalArgumentException("OCR needs dev.nearfind:nearfind-office");
    }
    try {
      reader.checkOcr(options.ocrLanguages().get(), environment);
    } catch (IOException e) {
      throw new IllegalArgumentException(NoticeReporter.describe(e), e);
    }
  }

  /** Sets where the results of OCR are kept, for the files that are read from now on. */
  public void setOcrCache(OcrCache cache) {
    buffers.setOcrCache(cache);
  }

  /** Sets who is told, page by page, how many more bytes of a file OCR has read. */
  public void onOcrProgress(IntConsumer listener) {
    buffers.setOcrProgress(listener);
  }

  /**
   * Reads a file that a walk found. If the options ask for everything, its documents get their
   * paths as a field.
   *
   * @return false after an I/O error, which reading the file again might not meet
   */
  public boolean read(
      WalkEntry.File file,
      long size,
      FileOptions options,
      TextSink sink,
      Consumer<Notice> notices) {
    if (!options.includesEverything()) {
      return read(file.path(), size, file.named(), options, sink, notices);
    }
    PathFieldSink withPaths = new PathFieldSink(sink, file.nameWithRoot());
    boolean whole =
        read(
            file.path(),
            size,
            file.named(),
            options,
            withPaths,
            notices.andThen(withPaths::observe));
    withPaths.finish();
    return whole;
  }

  /**
   * Reads a file.
   *
   * @param size its size when it was listed
   * @param named whether the user named this path: it is then read even if binary, and may be a
   *     pipe
   * @return false after an I/O error, which reading the file again might not meet
   */
  public boolean read(
      Path file,
      long size,
      boolean named,
      FileOptions options,
      TextSink sink,
      Consumer<Notice> notices) {
    NoticeReporter report = new NoticeReporter("", notices);
    String name = String.valueOf(file.getFileName());
    try (InputStream in = Files.newInputStream(file)) {
      if (named && !Files.isRegularFile(file)) {
        readPipe(in, name, options, sink, report);
        return true;
      }
      InputBuffer bytes =
          InputBuffer.stored(
              new KnownSizeStream(in, size), buffers.buffer(0), () -> Files.newInputStream(file));
      ExpansionLimit expansion = new ExpansionLimit(() -> Math.max(size, bytes.position()));
      boolean compressed = FileKind.isCompressed(name);
      read(
          new InputContent(
              bytes,
              name,
              FileKind.of(name),
              compressed,
              null,
              file,
              named,
              report,
              expansion,
              0,
              0),
          options,
          sink);
      return !bytes.failed();
    } catch (IOException e) {
      report.error(NoticeReporter.describe(e));
      return false;
    }
  }

  /** Reads a stream as it comes, pausing the sink before each wait, and leaves it open. */
  public void read(
      InputStream standardInput, FileOptions options, TextSink sink, Consumer<Notice> notices) {
    readPipe(standardInput, "", options, sink, new NoticeReporter("", notices));
  }

  private void readPipe(
      InputStream in, String name, FileOptions options, TextSink sink, NoticeReporter report) {
    InputBuffer bytes = InputBuffer.live(in, buffers.buffer(0), sink::pause);
    FileKind kind =
        switch (FileKind.of(name)) {
          case TEXT, PROGRAM_PACKAGE -> FileKind.UNKNOWN;
          default -> FileKind.of(name);
        };
    ExpansionLimit expansion = new ExpansionLimit(() -> bytes.position() + bytes.available());
    read(
        new InputContent(bytes, name, kind, false, null, null, true, report, expansion, 0, 0),
        options,
        sink);
  }

  private void read(InputContent content, FileOptions options, TextSink sink) {
    try {
      new ContainerUnpacker(buffers, options, sink).read(content);
    } catch (IOException e) {
      content
          .report()
          .error(
              content.expansion().exceeded() ? ExpansionLimit.LIMIT : NoticeReporter.describe(e));
    }
  }

  /** Returns the record of which readers have been used. */
  public ReaderVersions readerVersions() {
    return buffers.readerVersions();
  }

  /** Returns whether the documents of a file of this name are named {@code name!/member}. */
  public static boolean isArchive(String fileName) {
    return FileKind.of(fileName).isArchive();
  }

  /** Returns whether a file that is not text may hold some, as programs and media do not. */
  public static boolean holdsDocuments(String fileName, InputBuffer head) {
    return UnreadContent.mayHoldText(fileName, head);
  }

  /** Returns whether a file of this name holds CSV or TSV. */
  public static boolean isTable(String fileName) {
    return FileKind.of(fileName) == FileKind.CSV || FileKind.of(fileName) == FileKind.TSV;
  }

  /** Returns whether a file of this name holds FASTA or FASTQ. */
  public static boolean isSequences(String fileName) {
    return FileKind.of(fileName) == FileKind.SEQUENCES;
  }

  /** Returns whether the text of a file of this name is about as large as the file. */
  public static boolean isPlain(String fileName) {
    FileKind kind = FileKind.of(fileName);
    return !FileKind.isCompressed(fileName)
        && !kind.isPacked()
        && kind != FileKind.DOCUMENT_OR_TEXT;
  }

  /**
   * Uses a file's known size to avoid the last read, which would only find the end. That is one of
   * five system calls for a small file.
   */
  private static final class KnownSizeStream extends BulkInputStream {
    private final InputStream in;
    private long left;
    private boolean ended;

    KnownSizeStream(InputStream in, long size) {
      this.in = in;
      left = size;
    }

    @Override
    protected int readSome(byte[] into, int offset, int length) throws IOException {
      int count = ended ? -1 : in.read(into, offset, length);
      left -= count;
      // End of file needs both the expected size and a short read: a file can grow, and some file
      // systems return short reads early.
      ended = count < 0 || (left == 0 && count < length);
      return count;
    }
  }
}
