package dev.nearfind.office;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationMarkup;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.jspecify.annotations.Nullable;

/** The text of a PDF: a record for each page, with its comments and form entries last. */
final class PdfText extends PDFTextStripper {
  private static final int LISTED_PAGES = 10;

  /** Each character of a page is held with its position. A dense page has a hundredth of this. */
  private static final int MAX_CHARACTERS = 500_000;

  private final ExtractedTextSink into;
  private final StringWriter pageText = new StringWriter();
  private final List<Integer> scannedPages = new ArrayList<>();
  private int characters;
  private boolean drawsImage;
  private boolean anyText;
  private boolean anyFault;

  private PdfText(ExtractedTextSink into) {
    this.into = into;
    setLineSeparator("\n");
    setPageEnd("\n");
  }

  static void read(SeekableByteChannel content, ExtractedTextSink into) throws IOException {
    BundledFont.during(
        () -> {
          try (PDDocument document = Loader.loadPDF(new ChannelSource(content))) {
            PdfText text = new PdfText(into);
            text.writeText(document, text.pageText);
            text.reportMissingText(document);
          } catch (InvalidPasswordException e) {
            throw new IOException("protected by a password", e);
          } catch (NoClassDefFoundError needsBouncyCastle) {
            throw new IOException("protected by a certificate", needsBouncyCastle);
          } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            throw NoticeReporter.damaged("PDF", e);
          }
        });
  }

  @Override
  public void processPage(PDPage page) throws IOException {
    int number = getCurrentPageNo();
    String text = textOf(page, number);
    if (!text.isBlank()) {
      anyText = true;
      into.record(number, null);
      into.text().write(text);
    } else if (drawsImage) {
      scannedPages.add(number);
    }
  }

  private String textOf(PDPage page, int number) {
    pageText.getBuffer().setLength(0);
    characters = 0;
    drawsImage = false;
    try {
      super.processPage(page);
      for (PDAnnotation annotation : page.getAnnotations()) {
        String note = noteOf(annotation);
        pageText.write(note == null || note.isBlank() ? "" : note.replaceAll("\\R", "\n") + "\n");
      }
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      anyFault = true;
      into.report().error("page " + number + ": " + NoticeReporter.describe(e));
    }
    return pageText.toString();
  }

  private static @Nullable String noteOf(PDAnnotation annotation) {
    if (annotation instanceof PDAnnotationWidget) {
      COSDictionary widget = annotation.getCOSObject();
      COSDictionary field = widget.getCOSDictionary(COSName.PARENT);
      return (field == null || widget.containsKey(COSName.V) ? widget : field).getString(COSName.V);
    }
    return annotation instanceof PDAnnotationMarkup ? annotation.getContents() : null;
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    drawsImage |= operator.getName().equals("Do") || operator.getName().equals("BI");
    if (characters > MAX_CHARACTERS) {
      throw new IOException("it has more than the limit of 500,000 characters");
    }
    super.processOperator(operator, operands);
  }

  @Override
  protected void processTextPosition(TextPosition text) {
    if (++characters <= MAX_CHARACTERS) {
      super.processTextPosition(text);
    }
  }

  private void reportMissingText(PDDocument document) {
    int found = 0;
    for (var pages = document.getPages().iterator(); pages.hasNext(); pages.next()) {
      found++;
    }
    int lost = document.getNumberOfPages() - found;
    if (lost > 0) {
      anyFault = true;
      into.report().error("damaged PDF: " + lost + " of its pages are lost");
    }
    if (!anyText && !anyFault) {
      into.report().skipped("a PDF with no text layer");
    } else if (!scannedPages.isEmpty()) {
      List<String> first = scannedPages.stream().limit(LISTED_PAGES).map(String::valueOf).toList();
      int more = scannedPages.size() - first.size();
      into.report()
          .warning(
              (first.size() == 1 ? "no text layer on page " : "no text layer on pages ")
                  + String.join(", ", first)
                  + (more > 0 ? " and " + more + " more" : ""));
    }
  }
}
