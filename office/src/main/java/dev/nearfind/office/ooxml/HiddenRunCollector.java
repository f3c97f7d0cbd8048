package dev.nearfind.office.ooxml;

import dev.nearfind.office.layout.FieldCodes;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;

/** Collects what the paragraphs of a part hold but do not show. */
final class HiddenRunCollector {
  private final ExtractedTextSink into;
  private final boolean wanted;

  /** Word cuts one deletion, and the code of one field, into many runs. */
  private final StringBuilder deleted = new StringBuilder();

  private final StringBuilder fieldCode = new StringBuilder();

  HiddenRunCollector(ExtractedTextSink into) {
    this.into = into;
    wanted = into.options().includesEverything();
  }

  /**
   * Looks at an element that has just started. It moves the cursor only past one that is not shown.
   */
  void observe(XmlCursor xml) throws XMLStreamException, IOException {
    if (!wanted) {
      return;
    }
    switch (xml.name()) {
      case "t" -> endDeletion();
      case "delText" -> xml.appendText(deleted);
      case "instrText" -> xml.appendText(fieldCode);
      case "fldChar" -> {
        into.hidden(HiddenField.LINKS, FieldCodes.linkTarget(fieldCode));
        fieldCode.setLength(0);
      }
      case "fldSimple" ->
          into.hidden(HiddenField.LINKS, FieldCodes.linkTarget(xml.attribute("instr")));
      case "hlink" -> into.hidden(HiddenField.LINKS, xml.attribute("dest"));
      case "docPr", "cNvPr", "shape" -> {
        into.hidden(HiddenField.PROPERTIES, xml.attribute("title"));
        into.hidden(
            HiddenField.PROPERTIES, xml.attribute(xml.name().equals("shape") ? "alt" : "descr"));
      }
      case "DocumentProperties", "CustomDocumentProperties", "coreProperties" ->
          xml.copyProperties(into);
      default -> into.hidden(HiddenField.PROPERTIES, xml.attribute("author"));
    }
  }

  /** Moves to the end of the element that has just started, whose text was deleted. */
  void readDeletion(XmlCursor xml) throws XMLStreamException, IOException {
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      switch (wanted && xml.isStart() ? xml.name() : "") {
        case "delText", "t" -> xml.appendText(deleted);
        case "tab" -> deleted.append('\t');
        case "br", "cr", "p" -> deleted.append('\n');
        case "noBreakHyphen" -> deleted.append('-');
        default -> {}
      }
    }
  }

  void endDeletion() throws IOException {
    if (!deleted.isEmpty()) {
      into.hidden(HiddenField.DELETED, deleted.toString());
      deleted.setLength(0);
    }
  }
}
