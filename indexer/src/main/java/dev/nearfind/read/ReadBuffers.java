package dev.nearfind.read;

import dev.nearfind.Environment;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.OcrCache;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.read.text.Utf8Sink;
import dev.nearfind.text.sink.TextSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The buffers that one thread reuses from file to file, so that reading a small file allocates
 * almost nothing.
 */
final class ReadBuffers implements Utf8Sink {
  private final List<byte[]> buffers = new ArrayList<>();
  private final NfcNormalizer nfc = new NfcNormalizer(this);
  private @Nullable TextSink sink;
  private @Nullable ServiceLoader<DocumentReader> documentReaders;
  private final Environment environment;
  private final ReaderVersions readerVersions = new ReaderVersions();

  private @Nullable IntConsumer ocrProgress;
  private @Nullable DocumentReader substituteReader;
  private @Nullable OcrCache ocrCache;

  ReadBuffers(Environment environment) {
    this.environment = environment;
  }

  ReaderVersions readerVersions() {
    return readerVersions;
  }

  void setOcrCache(OcrCache cache) {
    ocrCache = cache;
  }

  OcrCache ocrCache() {
    return ocrCache == null ? OcrCache.NONE : ocrCache;
  }

  void setOcrProgress(IntConsumer listener) {
    ocrProgress = listener;
  }

  /** Returns who is told how many more bytes of a document OCR has read. */
  IntConsumer ocrProgress() {
    return ocrProgress == null ? bytes -> {} : ocrProgress;
  }

  /** Returns the caller's environment, in which readers look for external programs. */
  Environment environment() {
    return environment;
  }

  /** Returns the buffer for data that is nested in this many archives and compressed streams. */
  byte[] buffer(int layer) {
    while (buffers.size() <= layer) {
      buffers.add(new byte[InputBuffer.SIZE]);
    }
    return buffers.get(layer);
  }

  /** Returns the normaliser, after resetting it and directing its output to {@code target}. */
  NfcNormalizer normaliserFor(TextSink target) {
    sink = target;
    nfc.reset();
    return nfc;
  }

  @Override
  public void write(byte[] utf8, int from, int to) {
    Objects.requireNonNull(sink).write(utf8, from, to - from);
  }

  /** Sets a reader that takes the place of the office module's. */
  void substituteReader(DocumentReader reader) {
    substituteReader = reader;
  }

  /** Returns the reader of PDF and office files, if its module is there. */
  @Nullable DocumentReader documentReader() {
    if (substituteReader != null) {
      return substituteReader;
    }
    if (documentReaders == null) {
      documentReaders =
          ServiceLoader.load(DocumentReader.class, ReadBuffers.class.getClassLoader());
    }
    return documentReaders.findFirst().orElse(null);
  }
}
