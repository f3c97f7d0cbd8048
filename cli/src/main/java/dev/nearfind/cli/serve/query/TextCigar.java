package dev.nearfind.cli.serve.query;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.Alignment;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import java.io.IOException;

/**
 * Writes {@code textCigar}, by which a client marks the differences in a loose match. Its {@code
 * cigar} counts only the characters that are compared, so it cannot be laid over the text.
 */
public final class TextCigar {
  private TextCigar() {}

  /** Adds the field to a match's object, unless the query is not loose. */
  public static void write(JsonGenerator json, Hit hit, Query query) throws IOException {
    if (query.matchesLoosely()) {
      json.writeStringField("textCigar", of(hit.alignment()));
    }
  }

  private static String of(Alignment alignment) {
    StringBuilder cigar = new StringBuilder();
    for (Alignment.Step step : alignment.steps()) {
      String counted =
          step.edit() == Alignment.Edit.DELETED && step.text().isEmpty()
              ? step.pattern()
              : step.text();
      char letter =
          switch (step.edit()) {
            case KEPT -> '=';
            case REPLACED, SWAPPED -> 'X';
            case INSERTED -> 'D';
            case DELETED -> step.text().isEmpty() ? 'I' : 'X';
          };
      if (!counted.isEmpty()) {
        cigar.append(counted.codePointCount(0, counted.length())).append(letter);
      }
    }
    return cigar.toString();
  }
}
