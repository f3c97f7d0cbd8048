package dev.nearfind.office.extract;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes one uuencoded file, a line at a time. */
final class UuencodedFile {
  private static final Pattern BEGIN = Pattern.compile("begin [0-7]{3,4} +(?:.*[/\\\\])?(.+)\\s*");

  private final String name;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  UuencodedFile(String name) {
    this.name = name;
  }

  /** Returns the file that a line starts, or null if it is not such a line. */
  static @Nullable UuencodedFile startedBy(String line) {
    Matcher begin = line.startsWith("begin ") ? BEGIN.matcher(line) : null;
    return begin != null && begin.matches() ? new UuencodedFile(begin.group(1).strip()) : null;
  }

  /**
   * Decodes a line, or returns false if it is not data. Its first character gives the number of
   * bytes. A space stands for zero, so the line may have lost some at its end on the way.
   */
  boolean add(String line) {
    String data = line.stripTrailing();
    if (data.isEmpty()) {
      return true;
    }
    int count = valueAt(data, 0);
    int chars = (count + 2) / 3 * 4;
    if (data.length() > chars + 2 || !data.chars().allMatch(c -> c >= ' ' && c <= '`')) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      int at = 1 + i / 3 * 4 + i % 3;
      bytes.write((valueAt(data, at) << 6 | valueAt(data, at + 1)) >> (4 - 2 * (i % 3)));
    }
    return true;
  }

  private static int valueAt(String data, int index) {
    return index < data.length() ? (data.charAt(index) - ' ') & 0x3F : 0;
  }

  String name() {
    return name;
  }

  boolean isEmpty() {
    return bytes.size() == 0;
  }

  InputStream content() {
    return new ByteArrayInputStream(bytes.toByteArray());
  }
}
