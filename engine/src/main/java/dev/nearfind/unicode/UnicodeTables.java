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
 * same index. The class is loaded only when a character beyond ASCII is met.
 */
final class UnicodeTables {
  /** No character from here on has a case or an accent. */
  static final int FOLDABLE = 0x20000;

  /** What to add to a character to fold it. */
  static final int[] CASE = new int[FOLDABLE];

  static final int[] ACCENT = new int[FOLDABLE];
  static final BitSet CHANGING = new BitSet();
  static final BitSet WORD = new BitSet();

  static {
    try (InputStream in = requireNonNull(UnicodeTables.class.getResourceAsStream("unicode.txt"))) {
      byte[] table = in.readAllBytes();
      for (int at = 0; at < table.length; at = LineBreaks.firstBreak(table, at, table.length) + 1) {
        switch (table[at]) {
          case 'c' -> add(CASE, hex(table, at + 2), hex(table, at + 8));
          case 'a' -> add(ACCENT, hex(table, at + 2), hex(table, at + 8));
          case 'w' -> WORD.set(hex(table, at + 2), hex(table, at + 8) + 1);
          default -> {} // A comment.
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private UnicodeTables() {}

  private static void add(int[] folding, int c, int folded) {
    folding[c] = folded - c;
    CHANGING.set(c);
  }

  private static int hex(byte[] table, int at) {
    int value = 0;
    for (int i = at; i < at + 5; i++) {
      value = value * 16 + (table[i] <= '9' ? table[i] - '0' : table[i] - 'A' + 10);
    }
    return value;
  }
}
