package dev.nearfind.text.unicode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Generates the resources that {@link UnicodeTables}, {@link LooseTable} and {@link
 * UnicodeProperties} read. The data comes from the JDK, so this needs one that implements Unicode
 * 16: Java 24 or 25. Run it at the root of the repository:
 *
 * <pre>
 * java -cp engine/target/classes engine/src/test/java/dev/nearfind/text/unicode/UnicodeTableGenerator.java
 * </pre>
 *
 * <p>To add a table, write a method that returns its text and list it in {@link #tables}.
 */
public final class UnicodeTableGenerator {
  private static final String RESOURCES = "engine/src/main/resources/dev/nearfind/text/unicode";

  private static final int NEW_IN_UNICODE_16 = 0x1C89;
  private static final int NEW_IN_UNICODE_17 = 0x20C1;

  private static final String FOLDING_HEADER =
      """
      # Facts from the Unicode Character Database, version 16.0. Part of index format 1: never change a line.
      #   c X Y   X folds to Y when case is ignored: toLowerCase(toUpperCase(X))
      #   a X Y   X decomposes into the base Y and combining marks
      #   w X Y   X to Y are word characters: letters, decimal digits, combining marks and _
      """;

  private static final String LOOSE_HEADER =
      """
      # What loose matching makes of each character, from the Unicode Character Database, version 16.0.
      # Part of index format 2: never change a line. A character that no k or r line names is dropped.
      #   k X Y     X to Y are kept as they are
      #   r X Y...  X is replaced by these
      #   m X Y     X to Y are marks that are dropped, and belong to the character before them
      """;

  /** Letters that have no decomposition, each followed by the plain letters that it reads as. */
  private static final String PLAIN_LETTERS =
      "æae œoe þth øo łl đd ðd ħh ŧt ıi əe \u0649\u064A \u06CC\u064A \u06A9\u0643 \u0629\u0647";

  /** The first and last of each range of letters and marks that are signs, fillers or selectors. */
  private static final int[] INVISIBLE_RANGES = {
    0x02B9, 0x02FF, 0x034F, 0x034F, 0x0640, 0x0640, 0x115F, 0x1160, 0x17B4, 0x17B5, 0x180B, 0x180F,
    0xFE00, 0xFE0F, 0xE0100, 0xE01EF
  };

  private UnicodeTableGenerator() {}

  public static void main(String[] args) throws IOException {
    if (!jdkHasUnicode16() || !Files.isDirectory(Path.of(RESOURCES))) {
      System.err.println("Run this with Java 24 or 25, at the root of the repository.");
      System.exit(2);
    }
    for (Map.Entry<String, String> table : tables().entrySet()) {
      Files.writeString(Path.of(RESOURCES, table.getKey()), table.getValue());
    }
  }

  public static boolean jdkHasUnicode16() {
    return Character.isDefined(NEW_IN_UNICODE_16) && !Character.isDefined(NEW_IN_UNICODE_17);
  }

  /** Returns the text of each resource, by its file name. */
  static Map<String, String> tables() {
    return Map.of(
        "unicode.txt",
        foldingTable(),
        "loose.txt",
        looseTable(),
        "properties.txt",
        PropertyTableGenerator.table());
  }

  private static String foldingTable() {
    return FOLDING_HEADER
        + mappingLines('c', c -> Character.toLowerCase(Character.toUpperCase(c)))
        + mappingLines('a', UnicodeTableGenerator::withoutAccents)
        + rangeLines('w', c -> Character.isLetterOrDigit(c) || isCombiningMark(c) || c == '_');
  }

  private static String looseTable() {
    String[] reduced = new String[Character.MAX_CODE_POINT + 1];
    Arrays.setAll(reduced, UnicodeTableGenerator::loosen);
    IntPredicate kept = c -> reduced[c].equals(Character.toString(c));
    StringBuilder replaced = new StringBuilder();
    for (int c = 0; c < reduced.length; c++) {
      if (!reduced[c].isEmpty() && !kept.test(c)) {
        replaced.append(String.format(Locale.ROOT, "r %05X", c));
        reduced[c]
            .codePoints()
            .forEach(part -> replaced.append(String.format(Locale.ROOT, " %05X", part)));
        replaced.append('\n');
      }
    }
    return LOOSE_HEADER
        + rangeLines('k', kept)
        + replaced
        + rangeLines('m', c -> isCombiningMark(c) && reduced[c].isEmpty());
  }

  /** Returns what loose matching makes of a character. */
  private static String loosen(int c) {
    if (!isLetterMarkOrNumber(c)) {
      return "";
    }
    StringBuilder folded = new StringBuilder();
    decompose(Character.toString(withoutAccents(c))).forEach(part -> folded.append(foldCase(part)));
    StringBuilder kept = new StringBuilder();
    for (int part : decompose(folded.toString()).toArray()) {
      if (Character.isDigit(part)) {
        kept.append(Character.digit(part, 10));
      } else if (isLetterMarkOrNumber(part) && !hasCombiningClass(part) && !isInvisible(part)) {
        kept.append(plainLetters(Character.toString(part)));
      }
    }
    return Normalizer.normalize(kept, Normalizer.Form.NFC);
  }

  private static IntStream decompose(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD).codePoints();
  }

  /** Unicode's full case folding, which the JDK lacks. Cherokee alone folds to its capitals. */
  private static String foldCase(int c) {
    String upper = Character.toString(c).toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    return Character.UnicodeScript.of(c) == Character.UnicodeScript.CHEROKEE
        ? upper
        : upper.toLowerCase(Locale.ROOT);
  }

  /**
   * The JDK does not tell a character's combining class. But normalisation sorts by class, so a
   * character that has one cannot stay between a mark of the highest class and one of the lowest
   * without some reordering.
   */
  private static boolean hasCombiningClass(int c) {
    String between = "\u0345" + Character.toString(c) + "\u0334";
    return !Normalizer.isNormalized(between, Normalizer.Form.NFD);
  }

  private static boolean isInvisible(int c) {
    for (int i = 0; i < INVISIBLE_RANGES.length; i += 2) {
      if (c >= INVISIBLE_RANGES[i] && c <= INVISIBLE_RANGES[i + 1]) {
        return true;
      }
    }
    return false;
  }

  private static String plainLetters(String letter) {
    for (String entry : PLAIN_LETTERS.split(" ", -1)) {
      if (entry.startsWith(letter)) {
        return entry.substring(1);
      }
    }
    return letter;
  }

  private static boolean isLetterMarkOrNumber(int c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || isCombiningMark(c)
        || type == Character.LETTER_NUMBER
        || type == Character.OTHER_NUMBER;
  }

  private static int withoutAccents(int c) {
    int[] parts =
        Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD).codePoints().toArray();
    boolean baseAndMarks = parts.length > 1;
    for (int i = 1; i < parts.length; i++) {
      baseAndMarks &= isCombiningMark(parts[i]);
    }
    return baseAndMarks ? parts[0] : c;
  }

  private static boolean isCombiningMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK;
  }

  /** Returns a line for each code point that a mapping changes. */
  private static String mappingLines(char tag, IntUnaryOperator mapping) {
    StringBuilder lines = new StringBuilder();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int mapped = mapping.applyAsInt(c);
      if (mapped != c) {
        lines.append(line(tag, c, mapped));
      }
    }
    return lines.toString();
  }

  /** Returns a line for each maximal range of code points that have a property. */
  private static String rangeLines(char tag, IntPredicate property) {
    StringBuilder lines = new StringBuilder();
    int first = 0;
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      if (!property.test(c)) {
        first = c + 1;
      } else if (c == Character.MAX_CODE_POINT || !property.test(c + 1)) {
        lines.append(line(tag, first, c));
      }
    }
    return lines.toString();
  }

  private static String line(char tag, int first, int second) {
    return String.format(Locale.ROOT, "%c %05X %05X\n", tag, first, second);
  }
}
