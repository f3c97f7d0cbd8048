package dev.nearfind.office.ole;

import dev.nearfind.office.layout.SymbolFont;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.poi.hslf.exceptions.OldPowerPointFormatException;
import org.apache.poi.hslf.model.HeadersFooters;
import org.apache.poi.hslf.usermodel.HSLFComment;
import org.apache.poi.hslf.usermodel.HSLFGroupShape;
import org.apache.poi.hslf.usermodel.HSLFMasterSheet;
import org.apache.poi.hslf.usermodel.HSLFObjectData;
import org.apache.poi.hslf.usermodel.HSLFShape;
import org.apache.poi.hslf.usermodel.HSLFSlide;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hslf.usermodel.HSLFTextParagraph;
import org.apache.poi.hslf.usermodel.HSLFTextShape;
import org.apache.poi.poifs.filesystem.DirectoryNode;

/**
 * Extracts a presentation of PowerPoint 97 to 2003: a record for each slide, with its notes and
 * comments. Fixed text on a master goes with the first slide that uses it.
 */
final class PptExtractor {
  private final Writer out;
  private final Set<HSLFMasterSheet> mastersWritten = new HashSet<>();

  /** The texts of the current slide. A footer may be stored both as a shape and as a setting. */
  private final Set<String> slideTexts = new HashSet<>();

  private PptExtractor(Writer out) {
    this.out = out;
  }

  static void extract(DirectoryNode root, ExtractedTextSink into) throws IOException {
    HSLFSlideShow show = open(root);
    PptExtractor extractor = new PptExtractor(into.text());
    int number = 0;
    for (HSLFSlide slide : show.getSlides()) {
      into.record(++number, null);
      extractor.writeSlide(slide);
    }
    number = 0;
    for (HSLFObjectData object : show.getEmbeddedObjects()) {
      try (InputStream in = object.getInputStream()) {
        into.member("object" + ++number, in);
      }
    }
  }

  private static HSLFSlideShow open(DirectoryNode root) throws IOException {
    try {
      return new HSLFSlideShow(root);
    } catch (OldPowerPointFormatException e) {
      throw UnreadDocumentException.format("a PowerPoint 95 file");
    }
  }

  private void writeSlide(HSLFSlide slide) throws IOException {
    slideTexts.clear();
    for (List<HSLFTextParagraph> paragraphs : slide.getTextParagraphs()) {
      write(paragraphs);
    }
    HeadersFooters margins = slide.getHeadersFooters();
    if (margins != null && margins.isFooterVisible()) {
      String footer = PlainText.lines(margins.getFooterText());
      out.write(slideTexts.contains(footer) || footer.equals("*\n") ? "" : footer);
    }
    if (slide.getNotes() != null) {
      for (List<HSLFTextParagraph> paragraphs : slide.getNotes().getTextParagraphs()) {
        write(paragraphs);
      }
    }
    for (HSLFComment comment : slide.getComments()) {
      out.write(PlainText.lines(comment.getText()));
    }
    HSLFMasterSheet master = slide.getMasterSheet();
    if (master != null && mastersWritten.add(master)) {
      writeFixedText(master.getShapes());
    }
  }

  private void writeFixedText(List<HSLFShape> shapes) throws IOException {
    for (HSLFShape shape : shapes) {
      if (shape instanceof HSLFGroupShape group) {
        writeFixedText(group.getShapes());
      } else if (shape instanceof HSLFTextShape text && !text.isPlaceholder()) {
        write(text.getTextParagraphs());
      }
    }
  }

  private void write(List<HSLFTextParagraph> paragraphs) throws IOException {
    if (paragraphs.isEmpty()) {
      return;
    }
    // Characters in the private use area are taken to be in Symbol, the only such font with
    // letters.
    String text =
        PlainText.lines(SymbolFont.decode(HSLFTextParagraph.getRawText(paragraphs), false));
    // An asterisk stands in for a field, such as the number of the slide.
    if (!text.equals("*\n")) {
      slideTexts.add(text);
      out.write(text);
    }
  }
}
