package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.frontend.output.HitColumns;
import dev.nearfind.frontend.output.HitField;
import dev.nearfind.frontend.output.KeptColumns;
import java.util.List;
import java.util.StringJoiner;

/**
 * Writes hits as the rows of {@code --csv}: RFC 4180, with an apostrophe before any text that a
 * spreadsheet would run as a formula.
 */
public final class CsvHitWriter {
  /** Goes before the header. Without it, Excel reads UTF-8 in a legacy code page. */
  public static final String BYTE_ORDER_MARK = "\uFEFF";

  public static final String END_OF_ROW = "\r\n";

  private static final String FORMULA_STARTS = "=+-@＝＋－＠\t\r\n";

  /** Semicolons and tabs separate the cells in some locales. */
  private static final String NEED_QUOTES = ",\";\t\r\n";

  private final List<HitField> fields;
  private final KeptColumns kept;

  public CsvHitWriter(HitColumns columns) {
    fields = columns.fields();
    kept = columns.kept();
  }

  /** Returns the row that names the columns, with its line break. */
  public String header() {
    StringJoiner header = new StringJoiner(",");
    for (HitField field : fields) {
      header.add(field.label());
    }
    return moreCells(new StringBuilder(header.toString()), kept.labels()) + END_OF_ROW;
  }

  /** Returns the row of a hit, with its line break. */
  public String row(Hit hit) {

    StringBuilder row = new StringBuilder(128);
    for (HitField field : fields) {
      Object value = field.valueIn(hit);
      // A strand's lone sign is not a formula.
      if (value instanceof String text && field != HitField.STRAND) {
        cell(row, text);
      } else if (value != null) {
        row.append(value);
      }
      row.append(',');
    }
    row.setLength(row.length() - 1);
    return moreCells(row, kept.cellsOf(hit.patternIndex())).append(END_OF_ROW).toString();
  }

  /** Appends cells to a row that has some, and returns the row. */
  static StringBuilder moreCells(StringBuilder row, List<String> cells) {
    for (String text : cells) {
      cell(row.append(','), text);
    }
    return row;
  }

  /** Appends a cell to a row, and returns the row. */
  public static StringBuilder cell(StringBuilder row, String text) {
    String safe = startsFormula(text) || startsFormula(text.stripLeading()) ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      char c = safe.charAt(i);
      if (c <= ';' && NEED_QUOTES.indexOf(c) >= 0) {
        return row.append('"').append(safe.replace("\"", "\"\"")).append('"');
      }
    }
    return row.append(safe);
  }

  private static boolean startsFormula(String text) {
    return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
  }
}
