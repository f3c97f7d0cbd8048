package dev.nearfind.text.unicode;

import static dev.nearfind.text.unicode.TableFile.field;

import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What loose matching makes of each character as of Unicode 16, read from {@code loose.txt}. The
 * class is loaded only when a non-ASCII character is seen. {@code UnicodeTableGenerator}, among the
 * tests, writes the file.
 */
final class LooseTable {
  /** The entry of {@link #PACKED} for a character whose loose form takes more than three bytes. */
  static final int TOO_LONG = -1;

  /**
   * For each character below U+10000, the UTF-8 of its loose form in the three low bytes, first
   * byte lowest, and the number of those bytes in the high one. A dropped character has 0.
   */
  static final int[] PACKED = new int[0x10000];

  static final BitSet DROPPED_MARKS = new BitSet();

  private static final BitSet KEPT = new BitSet();

  /** The characters that are replaced, in ascending order, and what replaces each. */
  private static final int[] REPLACED;

  private static final PackedByteStrings REPLACEMENTS = new PackedByteStrings();

  static {
    IntList replaced = new IntList();
    byte[] table = TableFile.read("loose.txt");
    for (int at = 0, end; at < table.length; at = end + 1) {
      end = LineBreaks.firstBreak(table, at, table.length);
      switch (table[at]) {
        case 'k' -> keep(field(table, at, 0), field(table, at, 1));
        case 'r' -> replaced.add(replace(table, at, end));
        case 'm' -> DROPPED_MARKS.set(field(table, at, 0), field(table, at, 1) + 1);
        default -> {} // A comment.
      }
    }
    REPLACED = replaced.toArray();
  }

  private LooseTable() {}

  private static void keep(int first, int last) {
    KEPT.set(first, last + 1);
    byte[] utf8 = new byte[Utf8.MAX_CHARACTER_BYTES];
    for (int c = first; c <= last && c < PACKED.length; c++) {
      PACKED[c] = pack(utf8, Utf8.put(c, utf8, 0));
    }
  }

  /** Reads the line of a replaced character, and returns that character. */
  private static int replace(byte[] table, int line, int end) {
    byte[] utf8 = new byte[LooseCharacters.MAX_BYTES];
    int length = 0;
    for (int index = 1; index < TableFile.countFields(line, end); index++) {
      length = Utf8.put(field(table, line, index), utf8, length);
    }
    REPLACEMENTS.add(utf8, 0, length);
    int c = field(table, line, 0);
    if (c < PACKED.length) {
      PACKED[c] = pack(utf8, length);
    }
    return c;
  }

  private static int pack(byte[] utf8, int length) {
    int packed = length << 24;
    for (int i = 0; i < length; i++) {
      packed |= (utf8[i] & 0xFF) << (Byte.SIZE * i);
    }
    return length > 3 ? TOO_LONG : packed;
  }

  /** Returns the number of bytes in the loose form of a character. */
  static int length(int c) {
    if (c < PACKED.length && PACKED[c] != TOO_LONG) {
      return PACKED[c] >>> 24;
    }
    int index = Arrays.binarySearch(REPLACED, c);
    return index >= 0 ? REPLACEMENTS.length(index) : KEPT.get(c) ? Utf8.length(c) : 0;
  }

  /** Writes the loose form of a character, and returns the index after it. */
  static int put(int c, byte[] out, int at) {
    if (c < PACKED.length && PACKED[c] != TOO_LONG) {
      Swar.setInt(out, at, PACKED[c]);
      return at + (PACKED[c] >>> 24);
    }
    if (KEPT.get(c)) {
      return Utf8.put(c, out, at);
    }
    int index = Arrays.binarySearch(REPLACED, c);
    if (index < 0) {
      return at;
    }
    int length = REPLACEMENTS.length(index);
    System.arraycopy(REPLACEMENTS.bytes(), REPLACEMENTS.start(index), out, at, length);
    return at + length;
  }
}
