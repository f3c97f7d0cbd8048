package dev.nearfind.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import org.apache.spark.sql.Row;

/** Reads the id and the text of a corpus's row. Its errors use the user's names for the columns. */
record CorpusColumns(String idName, String textName) implements Serializable {
  private static final int MAX_ID_BYTES = 32_000;
  private static final int QUOTED_CHARACTERS = 100;

  String id(Row row) {
    String id = row.isNullAt(0) ? "" : row.getString(0);
    if (id.isEmpty()) {
      String which = row.isNullAt(1) ? "a row" : "the row with the text " + quote(row.getString(1));
      throw new InvalidCorpusException(
          which + " has no id: '" + idName + "' is null, missing or empty");
    }
    if (id.length() > MAX_ID_BYTES / 3 && id.getBytes(UTF_8).length > MAX_ID_BYTES) {
      throw new InvalidCorpusException(
          "the id " + quote(id) + " is longer than the limit of 32,000 bytes");
    }
    return id;
  }

  String text(Row row) {
    if (row.isNullAt(1)) {
      throw new InvalidCorpusException(
          "the row " + quote(id(row)) + " has no text: '" + textName + "' is null or missing");
    }
    return row.getString(1);
  }

  /** Returns the beginning of a user's string, fit for a one-line message. */
  static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(QUOTED_CHARACTERS)
        .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return quoted + (quoted.length() <= text.length() ? "...'" : "'");
  }
}
