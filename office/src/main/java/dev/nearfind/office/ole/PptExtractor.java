package dev.nearfind.office.ole;

import dev.nearfind.office.layout.SymbolFont;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.poi.ddf.EscherComplexProperty;
import org.apache.poi.ddf.EscherPropertyTypes;
import org.apache.poi.hslf.exceptions.OldPowerPointFormatException;
import org.apache.poi.hslf.model.HeadersFooters;
import org.apache.poi.hslf.record.ExHyperlink;
import org.apache.poi.hslf.record.ExObjList;
import org.apache.poi.hslf.usermodel.HSLFComment;
import org.apache.poi.hslf.usermodel.HSLFGroupShape;
import org.apache.poi.hslf.usermodel.HSLFMasterSheet;
import org.apache.poi.hslf.usermodel.HSLFObjectData;
import org.apache.poi.hslf.usermodel.HSLFShape;
import org.apache.poi.hslf.usermodel.HSLFSheet;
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
  private final ExtractedTextSink into;
  private final Writer out;
  private final Set<HSLFMasterSheet> mastersWritten = new HashSet<>();

  /** The texts of the current slide. A footer may be stored both as a shape and as a setting. */
  private final Set<String> slideTexts = new HashSet<>();

  private PptExtractor(ExtractedTextSink into) {
    this.into = into;
    out = into.text();
  }

  static void extract(DirectoryNode root, ExtractedTextSink into) throws IOException {
    HSLFSlideShow show = open(root);
    PptExtractor extractor = new PptExtractor(into);
    ExObjList objects = show.getDocumentRecord().getExObjList(/* create= */ false);
    for (ExHyperlink link : objects == null ? new ExHyperlink[0] : objects.getExHyperlinks()) {
      into.hidden(HiddenField.LINKS, link.getLinkURL());
    }
    int number = 0;
    for (HSLFSlide slide : show.getSlides()) {
      into.record(++number, null);
      extractor.writeSlide(slide);
    }
    OlePictures.add(show, into);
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
    writeSheet(slide);
    HeadersFooters margins = slide.getHeadersFooters();
    if (margins != null && margins.isFooterVisible()) {
      String footer = PlainText.lines(margins.getFooterText());
      out.write(slideTexts.contains(footer) || footer.equals("*\n") ? "" : footer);
    }
    if (slide.getNotes() != null) {
      writeSheet(slide.getNotes());
    }
    for (HSLFComment comment : slide.getComments()) {
      out.write(PlainText.lines(comment.getText()));
      into.hidden(HiddenField.PROPERTIES, comment.getAuthor());
    }
    HSLFMasterSheet master = slide.getMasterSheet();
    if (master != null && mastersWritten.add(master)) {
      writeShapes(master.getShapes(), /* placeholders= */ false);
    }
  }

  /**
   * POI's list of a sheet's texts lacks those in groups and tables, and its shapes lack outlines.
   */
  private void writeSheet(HSLFSheet sheet) throws IOException {
    writeShapes(sheet.getShapes(), /* placeholders= */ true);
    for (List<HSLFTextParagraph> paragraphs : sheet.getTextParagraphs()) {
      if (!slideTexts.contains(textOf(paragraphs))) {
        write(textOf(paragraphs));
      }
    }
  }

  private void writeShapes(List<HSLFShape> shapes, boolean placeholders) throws IOException {
    for (HSLFShape shape : shapes) {
      if (shape instanceof HSLFGroupShape group) {
        writeShapes(group.getShapes(), placeholders);
      } else if (shape instanceof HSLFTextShape text && (placeholders || !text.isPlaceholder())) {
        write(textOf(text.getTextParagraphs()));
        if (text.getEscherOptRecord() != null
            && text.getEscherOptRecord().lookup(EscherPropertyTypes.GEOTEXT__UNICODE)
                instanceof EscherComplexProperty wordArt) {
          write(PlainText.lines(new String(wordArt.getComplexData(), StandardCharsets.UTF_16LE)));
        }
      }
    }
  }

  private static String textOf(List<HSLFTextParagraph> paragraphs) {
    if (paragraphs.isEmpty()) {
      return "";
    }
    // Characters in the private use area are taken to be in Symbol, the only such font with
    // letters.
    return PlainText.lines(SymbolFont.decode(HSLFTextParagraph.getRawText(paragraphs), false));
  }

  private void write(String text) throws IOException {
    // An asterisk stands in for a field, such as the number of the slide.
    if (!text.equals("*\n")) {
      slideTexts.add(text);
      out.write(text);
    }
  }
}
