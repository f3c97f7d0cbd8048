package dev.nearfind.text.unicode;

import static dev.nearfind.text.unicode.TableFile.field;

import dev.nearfind.text.LineBreaks;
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
    byte[] table = TableFile.read("unicode.txt");
    for (int at = 0; at < table.length; at = LineBreaks.firstBreak(table, at, table.length) + 1) {
      switch (table[at]) {
        case 'c' -> add(CASE_DELTAS, field(table, at, 0), field(table, at, 1));
        case 'a' -> add(ACCENT_DELTAS, field(table, at, 0), field(table, at, 1));
        case 'w' -> WORD_CHARACTERS.set(field(table, at, 0), field(table, at, 1) + 1);
        default -> {} // A comment.
      }
    }
  }

  private UnicodeTables() {}

  private static void add(int[] deltas, int c, int folded) {
    deltas[c] = folded - c;
    CHANGED_BY_FOLDING.set(c);
  }
}
