package dev.nearfind.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.frontend.output.KeptColumns;
import java.io.IOException;
import java.util.List;

/** Writes the rows of a tally, each for one pattern or one id, as JSON or CSV. */
public final class TallyRows {
  private final Query query;
  private final KeptColumns kept;

  public TallyRows(Query query) {
    this.query = query;
    kept = new KeptColumns(query, List.of("pattern", "count", "id", "leftOut"));
  }

  /** Writes a row as an object. */
  public void write(JsonGenerator json, int pattern, long count) throws IOException {
    json.writeStartObject();
    json.writeStringField("pattern", query.patterns().get(pattern));
    json.writeNumberField("count", count);
    JsonHitWriter.writeId(json, query.patternId(pattern));
    JsonHitWriter.writeKept(json, kept, pattern);
    json.writeEndObject();
  }

  /** Returns the header of a table, with no line break. */
  public String csvHeader() {
    StringBuilder header = new StringBuilder(query.hasIds() ? "pattern,count,id" : "pattern,count");
    return CsvHitWriter.moreCells(header, kept.labels()).toString();
  }

  /** Returns a row of the table, with no line break. */
  public String csvRow(int pattern, long count) {
    return csvRow(query.entry(pattern), Long.toString(count));
  }

  /** Returns the row of an entry that need not be in the query, with no line break. */
  public String csvRow(ListEntry entry, String count) {
    StringBuilder row =
        CsvHitWriter.cell(new StringBuilder(), entry.pattern()).append(',').append(count);
    if (query.hasIds()) {
      CsvHitWriter.cell(row.append(','), entry.id());
    }
    return CsvHitWriter.moreCells(row, List.copyOf(entry.columns().values())).toString();
  }
}
