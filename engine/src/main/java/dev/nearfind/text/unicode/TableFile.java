package dev.nearfind.text.unicode;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * Reads the generated tables of characters. Each line is a letter and then its fields, which are
 * code points of five hexadecimal digits, each after a space.
 */
final class TableFile {
  private static final int DIGITS = 5;

  private TableFile() {}

  static byte[] read(String resource) {
    try (InputStream in = requireNonNull(TableFile.class.getResourceAsStream(resource))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int countFields(int lineStart, int lineEnd) {
    return (lineEnd - lineStart) / (DIGITS + 1);
  }

  static int field(byte[] table, int lineStart, int index) {
    int first = lineStart + 2 + index * (DIGITS + 1);
    int value = 0;
    for (int i = first; i < first + DIGITS; i++) {
      value = value * 16 + (table[i] <= '9' ? table[i] - '0' : table[i] - 'A' + 10);
    }
    return value;
  }
}
