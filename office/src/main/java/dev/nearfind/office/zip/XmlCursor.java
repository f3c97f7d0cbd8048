package dev.nearfind.office.zip;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A streaming cursor over one XML part. It compares local names only, since the strict and
 * transitional forms of Office Open XML differ only in their namespaces.
 */
public final class XmlCursor implements AutoCloseable {
  private static final int MAX_DEPTH = 10_000;

  private static final int MAX_CELL_CHARS = 1 << 22;
  private static final int CDATA_CHUNK_CHARS = 1 << 16;

  private final Reader in;
  private final XMLStreamReader reader;
  private int depth;

  public XmlCursor(Reader in) throws XMLStreamException {
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // With no DTD nothing can be expanded, but newer JDKs count each &amp; against these limits.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    factory.setProperty("jdk.xml.cdataChunkSize", CDATA_CHUNK_CHARS);
    reader = factory.createXMLStreamReader(in);
  }

  /** Moves to the next event, and returns false at the end of the part. */
  public boolean next() throws XMLStreamException {
    depth -= isEnd() ? 1 : 0;
    if (!reader.hasNext()) {
      return false;
    }
    depth += reader.next() == START_ELEMENT ? 1 : 0;
    return true;
  }

  /**
   * Moves to the next event, and returns false at the end of the element that started at {@code
   * outerDepth}.
   */
  public boolean nextWithin(int outerDepth) throws XMLStreamException {
    return next() && !(isEnd() && depth == outerDepth);
  }

  /** Moves to the next start tag, and returns whether there is one. */
  public boolean nextStart() throws XMLStreamException {
    while (next()) {
      if (isStart()) {
        return true;
      }
    }
    return false;
  }

  public int depth() {
    return depth;
  }

  public boolean isStart() {
    return reader.getEventType() == START_ELEMENT;
  }

  public boolean isEnd() {
    return reader.getEventType() == END_ELEMENT;
  }

  public boolean isText() {
    return reader.isCharacters();
  }

  public String name() {
    return reader.getLocalName();
  }

  public String namespace() {
    return String.valueOf(reader.getNamespaceURI());
  }

  public String text() {
    return reader.getText();
  }

  /** Returns the value of an attribute, or an empty string. */
  public String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Returns an attribute that has a namespace, such as {@code r:id} beside a plain {@code id}. */
  public String prefixedAttribute(String name) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name) && reader.getAttributeNamespace(i) != null) {
        return reader.getAttributeValue(i);
      }
    }
    return "";
  }

  public int intAttribute(String attribute, int otherwise) {
    try {
      return Integer.parseInt(attribute(attribute));
    } catch (NumberFormatException absent) {
      return otherwise;
    }
  }

  /** Moves to the end of the element that has just started. */
  public void skip() throws XMLStreamException, IOException {
    copyText(Writer.nullWriter());
  }

  /** Writes the text of the element that has just started, and moves to its end. */
  public void copyText(Writer out) throws XMLStreamException, IOException {
    for (int outer = depth; nextWithin(outer); ) {
      if (isText()) {
        out.write(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
    }
  }

  /** Adds the text of the element that has just started to the value of a cell. */
  public void appendText(StringBuilder value) throws XMLStreamException, IOException {
    for (int outer = depth; nextWithin(outer); ) {
      if (isText() && value.append(text()).length() > MAX_CELL_CHARS) {
        throw new IOException("a cell is longer than the limit of 4 million characters");
      }
    }
  }

  /** Returns the text of the element that has just started, and moves to its end. */
  public String elementText() throws XMLStreamException, IOException {
    StringBuilder text = new StringBuilder();
    appendText(text);
    return text.toString();
  }

  /** Adds each text within the element that has just started to the properties of the document. */
  public void copyProperties(ExtractedTextSink into) throws XMLStreamException, IOException {
    StringBuilder value = new StringBuilder();
    for (int outer = depth; nextWithin(outer); ) {
      if (isText() && value.length() < MAX_CELL_CHARS) {
        value.append(text());
      } else if (!value.isEmpty()) {
        into.hidden(HiddenField.PROPERTIES, value.append(isText() ? text() : "").toString());
        value.setLength(0);
      }
    }
  }

  /** Returns the I/O error that an XML exception wraps, or else a short error for users. */
  public static Throwable cause(Exception fault) {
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
