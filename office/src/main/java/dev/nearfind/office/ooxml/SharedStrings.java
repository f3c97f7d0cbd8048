package dev.nearfind.office.ooxml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.io.ByteSpool;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** The strings of a workbook, to which its cells refer by number. */
public final class SharedStrings implements Closeable {
  private static final int MAX_BYTES_IN_MEMORY = 16 << 20;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final ByteSpool text = new ByteSpool(MAX_BYTES_IN_MEMORY);
  private final ByteSpool offsets = new ByteSpool(MAX_BYTES_IN_MEMORY);

  public SharedStrings() {}

  void read(XmlCursor xml) throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      if (xml.name().equals("si")) {
        add(richText(xml));
      }
    }
  }

  /** Adds the next string. They are numbered from 0. */
  public void add(String string) throws IOException {
    if (offsets.size() == 0) {
      addOffset();
    }
    text.write(string.getBytes(UTF_8));
    addOffset();
  }

  private void addOffset() throws IOException {
    offsets.write(ByteBuffer.allocate(Long.BYTES).putLong(text.size()).array());
  }

  public int size() {
    return (int) Math.max(0, offsets.size() / Long.BYTES - 1);
  }

  public String get(long index) throws IOException {
    if (index < 0 || index >= size()) {
      throw new IOException("a cell refers to a string that is missing");
    }
    ByteBuffer range = ByteBuffer.allocate(2 * Long.BYTES);
    offsets.read(index * Long.BYTES, range);
    byte[] utf8 = new byte[(int) (range.getLong(Long.BYTES) - range.getLong(0))];
    text.read(range.getLong(0), ByteBuffer.wrap(utf8));
    return new String(utf8, UTF_8);
  }

  /** Returns the runs of the string that has just started, without its phonetic reading. */
  static String richText(XmlCursor xml) throws XMLStreamException, IOException {
    StringBuilder value = new StringBuilder();
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && xml.name().equals("t")) {
        xml.appendText(value);
      } else if (xml.isStart() && xml.name().equals("rPh")) {
        xml.skip();
      }
    }
    return unescape(value.toString());
  }

  /** Decodes the escapes for characters that XML cannot hold, such as {@code _x000D_} for CR. */
  static String unescape(String value) {
    return !value.contains("_x")
        ? value
        : ESCAPE
            .matcher(value)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    try (offsets) {
      text.close();
    }
  }
}
