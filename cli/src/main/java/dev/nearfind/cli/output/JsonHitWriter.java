package dev.nearfind.cli.output;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.nearfind.Hit;
import dev.nearfind.frontend.output.HitColumns;
import dev.nearfind.frontend.output.HitField;
import dev.nearfind.frontend.output.KeptColumns;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes hits as the JSON objects of {@code --json}. */
public final class JsonHitWriter {
  /** The name of each field, encoded once. */
  private static final Map<HitField, SerializedString> NAMES = encodeNames();

  private JsonHitWriter() {}

  private static Map<HitField, SerializedString> encodeNames() {
    Map<HitField, SerializedString> names = new HashMap<>();
    for (HitField field : HitField.values()) {
      names.put(field, new SerializedString(field.label()));
    }
    return names;
  }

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
  public static void writeFields(JsonGenerator json, Hit hit, HitColumns columns)
      throws IOException {
    for (HitField field : columns.fields()) {
      Object value = field.valueIn(hit);
      if (value != null) {
        json.writeFieldName(NAMES.get(field));
        if (value instanceof Number number) {
          json.writeNumber(number.longValue());
        } else {
          json.writeString(value.toString());
        }
      }
    }
    writeKept(json, columns.kept(), hit.patternIndex());
  }

  static void writeKept(JsonGenerator json, KeptColumns kept, int patternIndex) throws IOException {
    List<String> cells = kept.cellsOf(patternIndex);
    for (int i = 0; i < cells.size(); i++) {
      json.writeStringField(kept.labels().get(i), cells.get(i));
    }
  }

  /** Writes the id of a list's entry, unless it is empty as that of a plain pattern is. */
  public static void writeId(JsonGenerator json, String id) throws IOException {
    if (!id.isEmpty()) {
      json.writeStringField(HitField.ID.label(), id);
    }
  }
}
