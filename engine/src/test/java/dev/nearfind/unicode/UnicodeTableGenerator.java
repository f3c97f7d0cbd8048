package dev.nearfind.unicode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Generates the resources that {@link UnicodeTables} reads. The data comes from the JDK, so this
 * needs one that implements Unicode 16: Java 24 or 25. Run it at the root of the repository:
 *
 * <pre>
 * java engine/src/test/java/dev/nearfind/unicode/UnicodeTableGenerator.java
 * </pre>
 *
 * <p>To add a table, write a method that returns its text and list it in {@link #tables}.
 */
public final class UnicodeTableGenerator {
  private static final String RESOURCES = "engine/src/main/resources/dev/nearfind/unicode";

  private static final int NEW_IN_UNICODE_16 = 0x1C89;
  private static final int NEW_IN_UNICODE_17 = 0x20C1;

  private static final String FOLDING_HEADER =
      """
      # Facts from the Unicode Character Database, version 16.0. Part of index format 1: never change a line.
      #   c X Y   X folds to Y when case is ignored: toLowerCase(toUpperCase(X))
      #   a X Y   X decomposes into the base Y and combining marks
      #   w X Y   X to Y are word characters: letters, decimal digits, combining marks and _
      """;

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

  static boolean jdkHasUnicode16() {
    return Character.isDefined(NEW_IN_UNICODE_16) && !Character.isDefined(NEW_IN_UNICODE_17);
  }

  /** Returns the text of each resource, by its file name. */
  static Map<String, String> tables() {
    return Map.of("unicode.txt", foldingTable());
  }

  private static String foldingTable() {
    return FOLDING_HEADER
        + mappingLines('c', c -> Character.toLowerCase(Character.toUpperCase(c)))
        + mappingLines('a', UnicodeTableGenerator::withoutAccents)
        + rangeLines('w', c -> Character.isLetterOrDigit(c) || isCombiningMark(c) || c == '_');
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
