package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
  private final @Nullable OneNoteRepairs repairs;
  private final StringBuilder line = new StringBuilder();
  private long pages;
  private int linkStart;
  private boolean inHead;
  private boolean anyText;

  XhtmlEventWriter(ExtractedTextSink into, @Nullable OneNoteRepairs repairs) {
    this.into = into;
    this.repairs = repairs;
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
        linkStart = line.length();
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
      } else if (name.equals("a") && repairs != null && linkStart == 0) {
        // The whole paragraph is written at the end.
        String label = line.toString();
        if (repairs.paragraphsWithLinks().stream().anyMatch(whole -> whole.endsWith(label))) {
          line.setLength(0);
        }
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

  void finish() throws IOException {
    endLine();
    for (String paragraph : repairs == null ? Set.<String>of() : repairs.paragraphsWithLinks()) {
      line.append(paragraph);
      endLine();
    }
  }

  private void endLine() throws IOException {
    String whole = repairs == null ? line.toString() : repairs.restore(line.toString());
    // Tika gives U+FFFD for the NUL that ends a string.
    String text = whole.replace("\n\n", "\n").replaceFirst("\uFFFD$", "").strip();
    line.setLength(0);
    if (!text.isEmpty()) {
      anyText = true;
      into.text().write(text + "\n");
    }
  }
}
