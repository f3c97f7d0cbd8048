package dev.nearfind.office.guard;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.OcrCache;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Takes a parser's output on the parser's thread, and delivers it on the caller's thread. */
final class QueuedSink implements ExtractedTextSink {
  private static final int CHUNK_CHARS = 1 << 15;
  private static final int MAX_QUEUED_CALLS = 32;

  /** Rendering a page for OCR takes far longer than its few compressed bytes suggest. */
  private static final Duration TIME_PER_OCR_PAGE = Duration.ofSeconds(15);

  /** A call to the real sink. */
  private interface Call {
    void run() throws IOException;
  }

  private final ExtractedTextSink target;
  private final BlockingQueue<Call> calls = new ArrayBlockingQueue<>(MAX_QUEUED_CALLS);
  private final StringBuilder chunk = new StringBuilder();
  private final Writer writer = new ChunkWriter();
  private final AtomicLong extraNanos = new AtomicLong();
  private volatile boolean abandoned;
  private boolean finished;

  QueuedSink(ExtractedTextSink target) {
    this.target = target;
  }

  /** Delivers a call if one comes within {@code wait}. Returns false after the last. */
  boolean deliverNext(Duration wait) throws IOException, InterruptedException {
    Call call = calls.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
    if (call != null) {
      call.run();
    }
    return !finished;
  }

  boolean isEmpty() {
    return calls.isEmpty();
  }

  /** Returns the processor time that the parser has been granted beyond its limit. */
  long extraNanos() {
    return extraNanos.get();
  }

  /** Makes the parser's further calls fail. Returns false if it had made its last call. */
  boolean abandonUnlessFinished() {
    abandoned = true;
    calls.clear();
    return !finished;
  }

  /** Queues the end of the output. */
  void finish() {
    try {
      enqueueAfterText(() -> finished = true);
    } catch (ParserAbandonedException | OutOfMemoryError e) {
      // The caller has left, or will see that the thread has died.
    }
  }

  @Override
  public void record(long number, @Nullable String id) {
    enqueueAfterText(() -> target.record(number, id));
  }

  @Override
  public Writer text() {
    return writer;
  }

  @Override
  public void endOfCells() {
    enqueueAfterText(target::endOfCells);
  }

  @Override
  public void hidden(HiddenField field, @Nullable String line) {
    if (line != null && !line.isEmpty() && options().includesEverything()) {
      enqueue(() -> target.hidden(field, line));
    }
  }

  /** Waits until the bytes are copied, because the parser may close the stream afterwards. */
  @Override
  public void member(String name, InputStream content, @Nullable Charset declared) {
    CountDownLatch copied = new CountDownLatch(1);
    enqueueAfterText(
        () -> {
          target.member(name, content, declared);
          copied.countDown();
        });
    try {
      copied.await();
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  @Override
  public void ocrProgress(int pagesDone, int pages) {
    extraNanos.addAndGet(TIME_PER_OCR_PAGE.toNanos());
    enqueueAfterText(() -> target.ocrProgress(pagesDone, pages));
  }

  @Override
  public NoticeReporter report() {
    NoticeReporter real = target.report();
    return new NoticeReporter(
        real.document(), notice -> enqueueAfterText(() -> real.notices().accept(notice)));
  }

  @Override
  public char lineBreakInCell() {
    return target.lineBreakInCell();
  }

  @Override
  public FileOptions options() {
    return target.options();
  }

  @Override
  public OcrCache ocrCache() {
    return target.ocrCache();
  }

  @Override
  public Environment environment() {
    return target.environment();
  }

  @Override
  public InputStream limited(InputStream unpacked) {
    return target.limited(unpacked);
  }

  private void enqueueAfterText(Call call) {
    enqueueText();
    enqueue(call);
  }

  private void enqueueText() {
    if (!chunk.isEmpty()) {
      String text = chunk.toString();
      chunk.setLength(0);
      enqueue(() -> target.text().write(text));
    }
  }

  private void enqueue(Call call) {
    if (abandoned) {
      throw new ParserAbandonedException();
    }
    try {
      calls.put(call);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static ParserAbandonedException interrupted() {
    Thread.currentThread().interrupt();
    return new ParserAbandonedException();
  }

  /** Collects text, so that the queue gets one entry for each chunk, not for each word. */
  private final class ChunkWriter extends Writer {
    @Override
    public void write(char[] chars, int offset, int length) {
      chunk.append(chars, offset, length);
      enqueueIfFull();
    }

    @Override
    public void write(String text, int offset, int length) {
      chunk.append(text, offset, offset + length);
      enqueueIfFull();
    }

    private void enqueueIfFull() {
      if (chunk.length() >= CHUNK_CHARS) {
        enqueueText();
      }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
