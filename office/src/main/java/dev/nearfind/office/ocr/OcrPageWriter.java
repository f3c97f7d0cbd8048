package dev.nearfind.office.ocr;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.TransientFault;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes the pages of a document as records, in order, while OCR runs on several of them at once.
 * Pages that fail are reported in one message.
 */
public final class OcrPageWriter implements Closeable {
  /** One more than can run, so that the next image is ready when a processor becomes free. */
  private static final int MAX_WAITING_SCANS = Tesseract.MAX_PROCESSES + 1;

  /** A page's own text, and the text that OCR will add if it is a scan. */
  private record Page(
      int number,
      String text,
      List<HiddenLine> hidden,
      @Nullable Future<List<Recognition>> recognised) {}

  private record HiddenLine(HiddenField field, String line) {}

  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]+");

  private final ExtractedTextSink into;
  private final int pageCount;
  private final Deque<Page> waiting = new ArrayDeque<>();
  private final List<HiddenLine> hiddenOfNextPage = new ArrayList<>();
  private final LanguageCheck language = new LanguageCheck();
  private @Nullable Tesseract tesseract;
  private @Nullable ExecutorService threads;
  private int waitingScans;
  private int pagesWritten;
  private String firstFault = "";
  private int faults;

  public OcrPageWriter(ExtractedTextSink into, int pageCount) {
    this.into = into;
    this.pageCount = pageCount;
  }

  /** Adds a line to a hidden field of the page that is added next. */
  public void addHidden(HiddenField field, @Nullable String line) {
    if (line != null && into.options().includesEverything()) {
      hiddenOfNextPage.add(new HiddenLine(field, line));
    }
  }

  private List<HiddenLine> takeHidden() {
    List<HiddenLine> taken = List.copyOf(hiddenOfNextPage);
    hiddenOfNextPage.clear();
    return taken;
  }

  /** Adds a page that needs no OCR. It gets no record if it is blank. */
  public void addText(int number, String text) throws IOException {
    waiting.add(new Page(number, text, takeHidden(), null));
    writeReadyPages();
  }

  /** Starts OCR on the images of a page, and waits if too many pages are in progress. */
  public void addScan(int number, String text, List<OcrImage> images) throws IOException {
    Tesseract reader = tesseract != null ? tesseract : Tesseract.of(into);
    tesseract = reader;
    Callable<List<Recognition>> ocr =
        () -> {
          List<Recognition> results = new ArrayList<>();
          for (OcrImage image : images) {
            results.add(reader.recognise(image));
          }
          return results;
        };
    if (threads == null) {
      threads =
          Executors.newCachedThreadPool(
              Thread.ofPlatform().name("nearfind-ocr").daemon().factory());
    }
    waiting.add(new Page(number, text, takeHidden(), threads.submit(ocr)));
    waitingScans++;
    into.ocrProgress(pagesWritten, pageCount);
    writeReadyPages();
  }

  /** Notes a page that failed. A fault that may pass is named first, so that it is tried again. */
  public void addFault(int number, String cause) {
    if (faults++ == 0 || (TransientFault.isIn(cause) && !TransientFault.isIn(firstFault))) {
      firstFault = "page " + number + ": " + cause;
    }
  }

  /** Writes the remaining pages and reports the faults. Returns whether there were none. */
  public boolean finish() throws IOException {
    while (!waiting.isEmpty()) {
      writeFirstPage();
    }
    if (faults > 0) {
      into.report().error(firstFault + (faults > 1 ? "; " + faults + " pages failed in all" : ""));
    }
    language.report(into);
    return faults == 0;
  }

  private void writeReadyPages() throws IOException {
    while (!waiting.isEmpty()) {
      Future<?> first = waiting.element().recognised();
      if (first != null && !first.isDone() && waitingScans < MAX_WAITING_SCANS) {
        return;
      }
      writeFirstPage();
    }
  }

  /** A scan gets a record even if OCR finds nothing, so that the next update does not try again. */
  private void writeFirstPage() throws IOException {
    Page page = waiting.remove();
    Future<List<Recognition>> recognised = page.recognised();
    pagesWritten = page.number();
    if (recognised != null || !page.text().isBlank() || !page.hidden().isEmpty()) {
      into.record(page.number(), null);
      into.text().write(page.text().isBlank() ? "" : page.text());
      for (HiddenLine hidden : page.hidden()) {
        into.hidden(hidden.field(), hidden.line());
      }
    }
    if (recognised != null) {
      waitingScans--;
      try {
        writeNewLines(page.text(), recognised.get());
      } catch (ExecutionException e) {
        addFault(page.number(), NoticeReporter.describe(e.getCause() == null ? e : e.getCause()));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      }
      into.ocrProgress(pagesWritten, pageCount);
    }
  }

  /**
   * Leaves out the lines that the page has already, in a text layer or in another of its images.
   */
  private void writeNewLines(String own, List<Recognition> results) throws IOException {
    String known = lettersOf(own);
    for (Recognition result : results) {
      language.add(result);
      for (String line : result.text().lines().toList()) {
        String letters = lettersOf(line);
        if (letters.isEmpty() || !known.contains(letters)) {
          into.text().write(line + "\n");
        }
      }
      known += lettersOf(result.text());
    }
  }

  private static String lettersOf(String text) {
    return NOT_ALPHANUMERIC.matcher(text).replaceAll("");
  }

  /** Ends the OCR of pages that are no longer wanted, and waits for its processes to be killed. */
  @Override
  public void close() {
    if (threads != null) {
      threads.shutdownNow();
      threads.close();
    }
  }
}
