package dev.nearfind.cli.output;

import dev.nearfind.Hit;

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

  private final OptionalFields fields;

  public CsvHitWriter(OptionalFields fields) {
    this.fields = fields;
  }

  /** Returns the row that names the columns, with its line break. */
  public String header() {
    return "doc,pattern,line,column,start,end,errors,text,record,field"
        + (fields.strand() ? ",strand" : "")
        + (fields.cigar() ? ",cigar" : "")
        + (fields.id() ? ",id" : "")
        + (fields.around() ? ",before,after" : "")
        + END_OF_ROW;
  }

  /** Returns the row of a hit, with its line break. */
  public String row(Hit hit) {

    StringBuilder row = new StringBuilder(128);
    cell(row, hit.document()).append(',');
    cell(row, hit.pattern()).append(',');
    row.append(hit.line()).append(',').append(hit.column()).append(',');
    row.append(hit.codePointStart()).append(',').append(hit.codePointEnd()).append(',');
    row.append(hit.errors()).append(',');
    cell(row, hit.text()).append(',');
    cell(row, LocationLabels.record(hit)).append(',');
    cell(row, hit.field().orElse(""));
    if (fields.strand()) {
      row.append(',').append(LocationLabels.strand(hit)); // A lone sign is not a formula.
    }
    if (fields.cigar()) {
      row.append(',').append(hit.alignment().cigar());
    }
    if (fields.id()) {
      cell(row.append(','), hit.patternId());
    }
    if (fields.around()) {
      cell(row.append(','), hit.before());
      cell(row.append(','), hit.after());
    }
    return row.append(END_OF_ROW).toString();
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
