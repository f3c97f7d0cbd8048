package dev.nearfind.office;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A cursor in one XML part. It goes by local names, since the strict and transitional forms of
 * Office Open XML differ only in their namespaces.
 */
final class Xml implements AutoCloseable {
  private static final int MAX_DEPTH = 10_000;

  /** Twice as long as a cell of a spreadsheet can be. */
  private static final int MAX_VALUE = 1 << 16;

  private final Reader in;
  private final XMLStreamReader reader;
  private int depth;

  Xml(Reader in) throws XMLStreamException {
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // With no DTD nothing can be expanded, but newer JDKs count each &amp; against these limits.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    factory.setProperty("jdk.xml.cdataChunkSize", MAX_VALUE);
    reader = factory.createXMLStreamReader(in);
  }

  /** Moves on, and returns false at the end of the part. */
  boolean next() throws XMLStreamException {
    depth -= isEnd() ? 1 : 0;
    if (!reader.hasNext()) {
      return false;
    }
    depth += reader.next() == START_ELEMENT ? 1 : 0;
    return true;
  }

  /** Moves on, and returns false at the end of the element that started at {@code outerDepth}. */
  boolean nextWithin(int outerDepth) throws XMLStreamException {
    return next() && !(isEnd() && depth == outerDepth);
  }

  /** Moves to the next start tag, and returns whether there is one. */
  boolean nextStart() throws XMLStreamException {
    while (next()) {
      if (isStart()) {
        return true;
      }
    }
    return false;
  }

  int depth() {
    return depth;
  }

  boolean isStart() {
    return reader.getEventType() == START_ELEMENT;
  }

  boolean isEnd() {
    return reader.getEventType() == END_ELEMENT;
  }

  boolean isText() {
    return reader.isCharacters();
  }

  String name() {
    return reader.getLocalName();
  }

  String namespace() {
    return String.valueOf(reader.getNamespaceURI());
  }

  String text() {
    return reader.getText();
  }

  /** Returns the value of an attribute, or an empty string. */
  String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  int number(String attribute, int otherwise) {
    try {
      return Integer.parseInt(attribute(attribute));
    } catch (NumberFormatException absent) {
      return otherwise;
    }
  }

  /** Moves to the end of the element that has just started. */
  void skip() throws XMLStreamException, IOException {
    copyText(Writer.nullWriter());
  }

  /** Writes the text of the element that has just started, and moves to its end. */
  void copyText(Writer out) throws XMLStreamException, IOException {
    for (int outer = depth; nextWithin(outer); ) {
      if (isText()) {
        out.write(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
    }
  }

  /** Adds the text of the element that has just started to the value of a cell. */
  void appendText(StringBuilder value) throws XMLStreamException, IOException {
    for (int outer = depth; nextWithin(outer); ) {
      if (isText() && value.append(text()).length() > 64 * MAX_VALUE) {
        throw new IOException("a cell is longer than the limit of 4 million characters");
      }
    }
  }

  /** Returns what lies behind a parser's fault, in a form that is fit to show. */
  static Throwable cause(Exception fault) {
    if (!(fault instanceof XMLStreamException xml)) {
      return fault;
    }
    return xml.getNestedException() instanceof IOException io
        ? io
        : new IOException("bad XML", xml);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
