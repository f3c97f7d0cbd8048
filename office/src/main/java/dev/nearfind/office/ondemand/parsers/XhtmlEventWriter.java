package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Writes the XHTML that Tika's parsers give as text: a line for each paragraph or row, tabs between
 * cells, and a record for each page.
 */
final class XhtmlEventWriter extends DefaultHandler {
  private static final Set<String> BLOCKS =
      Set.of("p", "div", "br", "tr", "li", "table", "h1", "h2", "h3", "h4", "h5", "h6");

  private final ExtractedTextSink into;
  private final StringBuilder line = new StringBuilder();
  private long pages;
  private boolean inHead;
  private boolean anyText;

  XhtmlEventWriter(ExtractedTextSink into) {
    this.into = into;
  }

  boolean anyText() {
    return anyText;
  }

  @Override
  public void startElement(String uri, String name, String qualifiedName, Attributes attributes)
      throws SAXException {
    inHead |= name.equals("head");
    try {
      if (BLOCKS.contains(name)) {
        endLine();
      } else if (name.equals("td") && !line.isEmpty()) {
        line.append('\t');
      } else if (name.equals("a")) {
        into.hidden(HiddenField.LINKS, attributes.getValue("href"));
      }
      if (name.equals("div") && "page".equals(attributes.getValue("class"))) {
        into.record(++pages, null);
      }
    } catch (IOException e) {
      throw new SAXException(e);
    }
  }

  @Override
  public void endElement(String uri, String name, String qualifiedName) throws SAXException {
    inHead &= !name.equals("head");
    try {
      if (BLOCKS.contains(name)) {
        endLine();
      }
    } catch (IOException e) {
      throw new SAXException(e);
    }
  }

  @Override
  public void characters(char[] text, int start, int length) {
    for (int i = start; i < start + length && !inHead; i++) {
      switch (text[i]) {
        case '\u00AD' -> {}
        case '\u00A0' -> line.append(' ');
        case '\u2028', '\u2029', '\r' -> line.append('\n');
        default -> line.append(text[i]);
      }
    }
  }

  /**
   * The spaces that Tika infers between words come this way, as does its own layout of the XHTML.
   */
  @Override
  public void ignorableWhitespace(char[] text, int start, int length) {
    line.append(length > 0 && text[start] == ' ' ? " " : "");
  }

  void endLine() throws IOException {
    // Tika gives U+FFFD for the NUL that ends a string.
    String text = line.toString().replace("\n\n", "\n").replaceFirst("\uFFFD$", "").strip();
    line.setLength(0);
    if (!text.isEmpty()) {
      anyText = true;
      into.text().write(text + "\n");
    }
  }
}
