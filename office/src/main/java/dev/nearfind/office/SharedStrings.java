package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.ByteSpool;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** The strings of a workbook, to which its cells refer by number. */
final class SharedStrings implements Closeable {
  private static final int IN_MEMORY = 16 << 20;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final ByteSpool text = new ByteSpool(IN_MEMORY);
  private final ByteSpool bounds = new ByteSpool(IN_MEMORY);

  void read(Xml xml) throws XMLStreamException, IOException {
    addBound();
    while (xml.nextStart()) {
      if (xml.name().equals("si")) {
        text.write(richText(xml).getBytes(UTF_8));
        addBound();
      }
    }
  }

  private void addBound() throws IOException {
    bounds.write(ByteBuffer.allocate(Long.BYTES).putLong(text.size()).array());
  }

  String get(long index) throws IOException {
    if (index < 0 || index >= bounds.size() / Long.BYTES - 1) {
      throw new IOException("a cell refers to a string that is missing");
    }
    ByteBuffer range = ByteBuffer.allocate(2 * Long.BYTES);
    bounds.read(index * Long.BYTES, range);
    byte[] utf8 = new byte[(int) (range.getLong(Long.BYTES) - range.getLong(0))];
    text.read(range.getLong(0), ByteBuffer.wrap(utf8));
    return new String(utf8, UTF_8);
  }

  /** Returns the runs of the string that has just started, without its phonetic reading. */
  static String richText(Xml xml) throws XMLStreamException, IOException {
    StringBuilder value = new StringBuilder();
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && xml.name().equals("t")) {
        xml.appendText(value);
      } else if (xml.isStart() && xml.name().equals("rPh")) {
        xml.skip();
      }
    }
    return ESCAPE
        .matcher(value)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    try (bounds) {
      text.close();
    }
  }
}
