package dev.nearfind.office.ooxml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.office.layout.DeferredText;
import dev.nearfind.office.layout.SymbolFont;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/**
 * Copies the paragraphs of one part, each to a line. Word's markup and the markup of drawings and
 * slides use the same local names, so this serves both.
 */
final class ParagraphCopier {
  /** Which text of a part is copied. */
  enum Scope {
    ALL,
    /** For the layout or master of a slide, whose placeholders hold only prompts for the author. */
    WITHOUT_PLACEHOLDERS
  }

  private final XmlCursor xml;
  private final Writer body;
  private final Writer labels;
  private final DeferredText textBoxes;
  private final Scope scope;
  private final ExtractedTextSink into;
  private final HiddenRunCollector hidden;

  /** Bit n is set if the mark that ends the open paragraph at nesting level n was deleted. */
  private final BitSet deletedMarks = new BitSet();

  /** Bit n is set if the AlternateContent at XML depth n has a branch that gave text. */
  private final BitSet branchTaken = new BitSet();

  private int openParagraphs;
  private boolean lineOpen;
  private boolean symbolsInAscii;
  private boolean symbolsInPrivateUse;

  private ParagraphCopier(
      XmlCursor xml, ExtractedTextSink into, Writer labels, DeferredText textBoxes, Scope scope) {
    this.xml = xml;
    this.into = into;
    body = into.text();
    hidden = new HiddenRunCollector(into);
    this.labels = labels;
    this.textBoxes = textBoxes;
    this.scope = scope;
  }

  /** Copies a part. Text that is in no paragraph, such as WordArt, goes to {@code labels}. */
  static void copy(XmlCursor xml, ExtractedTextSink into, Writer labels, Scope scope)
      throws XMLStreamException, IOException {
    try (DeferredText textBoxes = new DeferredText()) {
      ParagraphCopier copier = new ParagraphCopier(xml, into, labels, textBoxes, scope);
      while (xml.next()) {
        if (xml.isStart()) {
          copier.hidden.observe(xml);
          copier.startElement();
        } else if (xml.isEnd()) {
          copier.endElement();
        }
      }
      copier.endJoinedLine();
    }
  }

  private void startElement() throws XMLStreamException, IOException {
    switch (xml.isStart() ? xml.name() : "") {
      case "p" -> deletedMarks.clear(++openParagraphs);
      case "pPr" -> readParagraphProperties();
      case "t" -> copyRunText();
      case "tab", "ptab" -> out().write('\t');
      case "br", "cr" -> out().write('\n');
      case "noBreakHyphen" -> out().write('-');
      case "rFonts" -> symbolsInAscii = SymbolFont.isSymbol(xml.attribute("ascii"));
      case "latin" -> symbolsInAscii = SymbolFont.isSymbol(xml.attribute("typeface"));
      case "sym", "symEx" -> copySymbol();
      case "ddList" -> copyChosenEntry();
      case "textpath" -> addLabel(xml.attribute("string"));
      case "r" -> {
        symbolsInAscii = false;
        symbolsInPrivateUse = false;
      }
      case "AlternateContent" -> branchTaken.clear(xml.depth());
      // The branches are the same content for newer and older programs. One copy is enough.
      case "Choice", "Fallback" -> skipIf(branchTaken.get(xml.depth() - 1));
      // The fallback for a newer kind of chart or control only says that it cannot be shown.
      case "graphicData" -> branchTaken.set(0, xml.depth());
      case "footnote", "endnote" -> skipIf(xml.attribute("type").endsWith("eparator"));
      case "del" -> hidden.readDeletion(xml);
      case "binData", "binaryData", "docOleData" -> addInlineFile();
      // Styles, moved text, earlier formatting, and readings above kanji.
      case "lstStyle", "endParaRPr", "moveFrom", "rPrChange", "rt", "rPh" -> xml.skip();
      case "ph" -> skipPlaceholderShape();
      case "tbl" -> endJoinedLine();
      default -> {}
    }
  }

  private void endElement() throws IOException {
    if (xml.name().equals("p")) {
      hidden.endDeletion();
      if (!deletedMarks.get(openParagraphs)) {
        out().write('\n');
        if (openParagraphs == 1) {
          lineOpen = false;
          textBoxes.moveTo(body);
        }
      }
      openParagraphs--;
    } else if (List.of("tc", "footnote", "endnote", "comment").contains(xml.name())) {
      endJoinedLine();
    }
  }

  /** Returns where text goes now, and notes that the enclosing branches have given some. */
  private Writer out() {
    branchTaken.set(0, xml.depth());
    lineOpen |= openParagraphs == 1;
    return openParagraphs > 1 ? textBoxes.writer() : body;
  }

  /** Ends a line that a deleted paragraph mark left open, where no paragraph follows to join. */
  private void endJoinedLine() throws IOException {
    if (openParagraphs == 0) {
      body.write(lineOpen ? "\n" : "");
      lineOpen = false;
      textBoxes.moveTo(body);
    }
  }

  private void skipIf(boolean skip) throws XMLStreamException, IOException {
    if (skip) {
      xml.skip();
    }
  }

  private void readParagraphProperties() throws XMLStreamException {
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart()
          && xml.depth() == outer + 2
          && (xml.name().equals("del") || xml.name().equals("moveFrom"))) {
        deletedMarks.set(openParagraphs);
      }
    }
  }

  private void copyRunText() throws XMLStreamException, IOException {
    if (symbolsInAscii || symbolsInPrivateUse) {
      StringBuilder codes = new StringBuilder();
      xml.appendText(codes);
      out().write(SymbolFont.decode(codes.toString(), symbolsInAscii));
    } else {
      xml.copyText(out());
    }
  }

  /** In Word this element is a character. In a drawing it names the font of the run's symbols. */
  private void copySymbol() throws IOException {
    symbolsInPrivateUse = SymbolFont.isSymbol(xml.attribute("typeface"));
    String code = xml.attribute("char");
    if (code.matches("\\p{XDigit}{1,6}")) {
      String symbol = SymbolFont.decodeSymbol(xml.attribute("font"), Integer.parseInt(code, 16));
      if (!symbol.isEmpty()) {
        out().write(symbol);
      }
    }
  }

  private void copyChosenEntry() throws XMLStreamException, IOException {
    List<String> entries = new ArrayList<>();
    int chosen = -1;
    int preset = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      switch (xml.isStart() ? xml.name() : "") {
        case "result" -> chosen = xml.intAttribute("val", -1);
        case "default" -> preset = xml.intAttribute("val", 0);
        case "listEntry" -> entries.add(xml.attribute("val"));
        default -> {}
      }
    }
    int shown = chosen >= 0 ? chosen : preset;
    if (shown >= 0 && shown < entries.size()) {
      out().write(entries.get(shown));
    }
  }

  /** The formats that are one XML file hold their pictures and objects in base64. */
  private void addInlineFile() throws XMLStreamException, IOException {
    String name = xml.attribute("name").replaceFirst("(?s).*/", "");
    StringWriter encoded = new StringWriter();
    xml.copyText(encoded);
    InputStream content = new ByteArrayInputStream(encoded.toString().getBytes(ISO_8859_1));
    into.member(name.isEmpty() ? "object" : name, Base64.getMimeDecoder().wrap(content));
  }

  private void addLabel(String label) throws IOException {
    if (!label.isBlank()) {
      labels.write(label + "\n");
    }
  }

  /** The mark of a placeholder lies three levels below its shape: {@code sp/nvSpPr/nvPr/ph}. */
  private void skipPlaceholderShape() throws XMLStreamException {
    for (int shape = xml.depth() - 3; scope != Scope.ALL && xml.nextWithin(shape); ) {
      // Nothing in the shape is copied.
    }
  }
}
