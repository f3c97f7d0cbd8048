package dev.nearfind.office.pdf;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.ocr.OcrImage;
import dev.nearfind.office.ocr.OcrPageWriter;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;

/**
 * Extracts a PDF: a record for each page, with its comments and form entries last. Scanned pages
 * and pictures go to OCR if that was asked for, and are reported if not.
 */
public final class PdfExtractor {
  private static final int MAX_LISTED_PAGES = 10;

  private final PDDocument document;
  private final ExtractedTextSink into;
  private final OcrPageWriter pages;
  private final PageTextStripper stripper;
  private final PdfAttachments attachments;
  private final Set<COSDictionary> pageImages = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Integer> scannedPages = new ArrayList<>();
  private final List<Integer> pagesWithPictures = new ArrayList<>();
  private final boolean usesOcr;
  private boolean anyText;

  private PdfExtractor(PDDocument document, ExtractedTextSink into, OcrPageWriter pages) {
    this.document = document;
    this.into = into;
    this.pages = pages;
    usesOcr = into.options().ocrLanguages().isPresent();
    stripper = new PageTextStripper(document);
    attachments = new PdfAttachments(into);
  }

  public static void extract(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    FallbackFontMapper.runWith(
        () -> {
          try (PDDocument document = load(content);
              OcrPageWriter pages = new OcrPageWriter(into, document.getNumberOfPages())) {
            new PdfExtractor(document, into, pages).readDocument();
          }
        });
  }

  private static PDDocument load(SeekableByteChannel content) throws IOException {
    try {
      return Loader.loadPDF(new ChannelRandomAccess(content));
    } catch (InvalidPasswordException e) {
      throw UnreadDocumentException.password();
    } catch (NoClassDefFoundError needsBouncyCastle) {
      throw UnreadDocumentException.protectedBy("a certificate");
    } catch (IOException e) {
      // With Bouncy Castle on the class path, PDFBox gets as far as asking for the certificate.
      throw String.valueOf(e.getMessage()).contains("decryption material")
          ? UnreadDocumentException.protectedBy("a certificate")
          : e;
    }
  }

  private void readDocument() throws IOException {
    PdfHiddenText.addProperties(document, into);
    int number = 0;
    for (PDPage page : document.getPages()) {
      PdfHiddenText.addAnnotations(page, pages);
      readPage(page, ++number);
      attachments.addFromPage(page);
    }
    boolean whole = pages.finish();
    attachments.addFromCatalog(document);
    int lost = document.getNumberOfPages() - number;
    if (lost > 0) {
      into.report().error("damaged PDF: " + lost + " of its pages are lost");
    }
    boolean gaveNothing =
        !anyText && whole && lost <= 0 && (attachments.isEmpty() || !scannedPages.isEmpty());
    if (gaveNothing && usesOcr) {
      // Its pages are blank. The record keeps the next update from reading them again.
      into.record(1, null);
    } else if (gaveNothing) {
      into.report().skipped(Reason.SCANNED, "a PDF with no text layer");
    } else {
      warnOfUnreadPages();
    }
  }

  private void warnOfUnreadPages() {
    StringJoiner unread = new StringJoiner("; ");
    if (!scannedPages.isEmpty()) {
      unread.add("no text layer on " + listOf(scannedPages));
    }
    if (!pagesWithPictures.isEmpty()) {
      unread.add("pictures, which are read only with OCR, on " + listOf(pagesWithPictures));
    }
    if (unread.length() > 0) {
      into.report().warning(Reason.SCANNED, unread.toString());
    }
  }

  private void readPage(PDPage page, int number) throws IOException {
    ScanDetector detector = new ScanDetector(page);
    AnnotationText annotations = new AnnotationText(document, stripper);
    StringBuilder text = new StringBuilder();
    try {
      try {
        stripper.read(page, detector);
      } finally {
        text.append(stripper.pageText());
      }
      annotations.append(page, text);
      ContentStreamCheck.check(page);
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      ParserThread.checkStillWanted();
      pages.addFault(number, NoticeReporter.describe(e));
    }
    COSDictionary image = detector.largestImage();
    boolean background = image != null && !pageImages.add(image);
    boolean scan = detector.isScan(background);
    boolean wholePage = scan || detector.hasOnlyGraphics();
    if (usesOcr
        && (wholePage
            || detector.hasImagesForOcr()
            || detector.fonts().hidesWords()
            || !annotations.withImages().isEmpty())) {
      anyText = true;
      recognise(
          page,
          number,
          new ScanRenderer(document, detector, wholePage, annotations.withImages()),
          text.toString());
      return;
    } else if (scan || detector.fonts().hidesWords()) {
      scannedPages.add(number);
    } else if (detector.hasUnreadPicture() && !background) {
      pagesWithPictures.add(number);
    }
    anyText |= !text.toString().isBlank();
    pages.addText(number, text.toString());
  }

  private void recognise(PDPage page, int number, ScanRenderer renderer, String text)
      throws IOException {
    List<OcrImage> images;
    try {
      images = renderer.render(number - 1, page);
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | LinkageError e) {
      ParserThread.checkStillWanted();
      pages.addFault(number, "cannot render it for OCR: " + NoticeReporter.describe(e));
      pages.addText(number, text);
      return;
    }
    pages.addScan(number, text, images);
  }

  private static String listOf(List<Integer> numbers) {
    List<String> listed = numbers.stream().limit(MAX_LISTED_PAGES).map(String::valueOf).toList();
    int more = numbers.size() - listed.size();
    return (listed.size() == 1 ? "page " : "pages ")
        + String.join(", ", listed)
        + (more > 0 ? " and " + more + " more" : "");
  }
}
