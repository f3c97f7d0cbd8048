package dev.nearfind.unicode;

import static java.util.Objects.requireNonNull;

import dev.nearfind.text.LineBreaks;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;

/**
 * Case, accents and word characters as of Unicode 16, read from {@code unicode.txt}. The JDK's own
 * tables grow with its version; these do not, so every JVM finds the same matches and builds the
 * same index. The class is loaded only when a non-ASCII character is seen. {@code
 * UnicodeTableGenerator}, among the tests, writes the file.
 */
final class UnicodeTables {
  /** No code point at or above this has a case or an accent. */
  static final int FOLDABLE_LIMIT = 0x20000;

  /** For each code point, the difference between its folded form and itself. */
  static final int[] CASE_DELTAS = new int[FOLDABLE_LIMIT];

  static final int[] ACCENT_DELTAS = new int[FOLDABLE_LIMIT];
  static final BitSet CHANGED_BY_FOLDING = new BitSet();
  static final BitSet WORD_CHARACTERS = new BitSet();

  static {
    try (InputStream in = requireNonNull(UnicodeTables.class.getResourceAsStream("unicode.txt"))) {
      byte[] table = in.readAllBytes();
      for (int at = 0; at < table.length; at = LineBreaks.firstBreak(table, at, table.length) + 1) {
        switch (table[at]) {
          case 'c' -> add(CASE_DELTAS, hex(table, at + 2), hex(table, at + 8));
          case 'a' -> add(ACCENT_DELTAS, hex(table, at + 2), hex(table, at + 8));
          case 'w' -> WORD_CHARACTERS.set(hex(table, at + 2), hex(table, at + 8) + 1);
          default -> {} // A comment.
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private UnicodeTables() {}

  private static void add(int[] deltas, int c, int folded) {
    deltas[c] = folded - c;
    CHANGED_BY_FOLDING.set(c);
  }

  private static int hex(byte[] table, int at) {
    int value = 0;
    for (int i = at; i < at + 5; i++) {
      value = value * 16 + (table[i] <= '9' ? table[i] - '0' : table[i] - 'A' + 10);
    }
    return value;
  }
}
