package dev.nearfind.office.extract;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.nearfind.office.layout.WordSpacing;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Extracts the text of ALTO, the XML in which libraries keep the results of OCR. Each page is a
 * record. A hyphenated word is joined on its first line, if the file says what the whole word is.
 */
public final class AltoText {
  private final XMLStreamReader xml;
  private final ExtractedTextSink into;
  private final LayoutWriter out;
  private long pageNumber;
  private final WordSpacing spacing = new WordSpacing();
  private boolean wroteWholeWord;

  private AltoText(XMLStreamReader xml, ExtractedTextSink into) {
    this.xml = xml;
    this.into = into;
    out = new LayoutWriter(into.text());
  }

  public static void read(Reader alto, ExtractedTextSink into) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Without a DTD nothing can be expanded, but newer JDKs count each &amp; against these limits.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try {
      new AltoText(factory.createXMLStreamReader(alto), into).readElements();
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException cause) {
        throw cause;
      }
      String place = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNumber();
      throw new IOException("damaged ALTO: bad XML" + place, e);
    } catch (RuntimeException e) {
      throw NoticeReporter.damaged("ALTO", e);
    }
  }

  private void readElements() throws IOException, XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == START_ELEMENT) {
        startElement(xml.getLocalName());
      } else if (event == END_ELEMENT && xml.getLocalName().equals("TextLine")) {
        out.endLine();
      }
    }
    out.endLine();
  }

  private void startElement(String name) throws IOException, XMLStreamException {
    if (name.equals("Page") || (pageNumber == 0 && name.equals("String"))) {
      out.endLine();
      into.record(++pageNumber, null);
    }
    switch (name) {
      case "String" -> writeWord();
      case "TextLine" -> spacing.startLine(number("HEIGHT"));
      case "HYP" -> out.text(wroteWholeWord || pageNumber == 0 ? "" : "-");
      case "ALTERNATIVE" -> out.annotate(pageNumber == 0 ? "" : xml.getElementText());
      default -> {}
    }
  }

  private void writeWord() throws IOException {
    String part = attribute("SUBS_TYPE");
    boolean alreadyWritten = wroteWholeWord && part.equals("HypPart2");
    wroteWholeWord = part.equals("HypPart1") && !attribute("SUBS_CONTENT").isEmpty();
    String word = attribute(wroteWholeWord ? "SUBS_CONTENT" : "CONTENT");
    if (alreadyWritten || word.isEmpty()) {
      return;
    }
    // The element SP says nothing: some programs write none, and others one after every word.
    if (spacing.isSpaceBefore(word, number("HPOS"), number("HPOS") + number("WIDTH"))) {
      out.space();
    }
    out.text(word);
  }

  private double number(String attribute) {
    try {
      String value = attribute(attribute);
      return value.isEmpty() ? Double.NaN : Double.parseDouble(value);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private String attribute(String name) {
    String value = xml.getAttributeValue(null, name);
    return value == null ? "" : value;
  }
}
