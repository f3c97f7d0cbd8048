package dev.nearfind.cli.output;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.nearfind.Hit;
import java.io.IOException;
import java.io.OutputStream;

/** Writes hits as the JSON objects of {@code --json}. */
public final class JsonHitWriter {
  private static final SerializedString DOC = new SerializedString("doc");
  private static final SerializedString PATTERN = new SerializedString("pattern");
  private static final SerializedString LINE = new SerializedString("line");
  private static final SerializedString COLUMN = new SerializedString("column");
  private static final SerializedString START = new SerializedString("start");
  private static final SerializedString END = new SerializedString("end");
  private static final SerializedString ERRORS = new SerializedString("errors");
  private static final SerializedString TEXT = new SerializedString("text");

  private JsonHitWriter() {}

  /**
   * Returns a generator of UTF-8 that puts nothing between its top-level values, and neither
   * flushes nor closes the stream.
   */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return new JsonFactoryBuilder()
        .rootValueSeparator((String) null)
        .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
        .build()
        .createGenerator(out);
  }

  /** Writes a hit's fields into an object that the caller starts, may add to, and ends. */
  public static void writeFields(JsonGenerator json, Hit hit, OptionalFields fields)
      throws IOException {
    json.writeFieldName(DOC);
    json.writeString(hit.document());
    json.writeFieldName(PATTERN);
    json.writeString(hit.pattern());
    json.writeFieldName(LINE);
    json.writeNumber(hit.line());
    json.writeFieldName(COLUMN);
    json.writeNumber(hit.column());
    json.writeFieldName(START);
    json.writeNumber(hit.codePointStart());
    json.writeFieldName(END);
    json.writeNumber(hit.codePointEnd());
    json.writeFieldName(ERRORS);
    json.writeNumber(hit.errors());
    json.writeFieldName(TEXT);
    json.writeString(hit.text());
    if (hit.recordId().isPresent()) {
      json.writeStringField("record", hit.recordId().get());
    } else if (hit.recordNumber().isPresent()) {
      json.writeNumberField("record", hit.recordNumber().getAsLong());
    }
    if (hit.field().isPresent()) {
      json.writeStringField("field", hit.field().get());
    }
    if (hit.strand().isPresent()) {
      json.writeStringField("strand", LocationLabels.strand(hit));
    }
    if (fields.cigar()) {
      json.writeStringField("cigar", hit.alignment().cigar());
    }
    writeId(json, hit.patternId());
    if (fields.around()) {
      json.writeStringField("before", hit.before());
      json.writeStringField("after", hit.after());
    }
  }

  /** Writes the id of a list's entry, unless it is empty as that of a plain pattern is. */
  public static void writeId(JsonGenerator json, String id) throws IOException {
    if (!id.isEmpty()) {
      json.writeStringField("id", id);
    }
  }
}
