package dev.nearfind.cli.serve.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.nearfind.Work;
import dev.nearfind.cli.output.JsonHitWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;

/** Creates the JSON parsers and writes the JSON objects of the HTTP API. */
public final class ApiJson {
  public static final String TYPE = "application/json";

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  /** Writes the fields of an object. */
  public interface FieldWriter {
    void write(JsonGenerator json) throws IOException;
  }

  private ApiJson() {}

  static JsonParser parser(byte[] bytes) throws IOException {
    return FACTORY.createParser(bytes);
  }

  /** Returns an object on a line of its own. */
  public static byte[] object(FieldWriter fields) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(4096);
    try (JsonGenerator json = JsonHitWriter.generator(out)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Returns a constant's name in camel case. */
  public static String name(Enum<?> constant) {
    StringBuilder name = new StringBuilder(constant.name().toLowerCase(Locale.ROOT));
    for (int at; (at = name.indexOf("_")) >= 0; ) {
      name.deleteCharAt(at).setCharAt(at, Character.toUpperCase(name.charAt(at)));
    }
    return name.toString();
  }

  public static void writeWork(JsonGenerator json, Work work) throws IOException {
    json.writeObjectFieldStart("work");
    json.writeNumberField("blocks", work.blocks());
    json.writeNumberField("blocksNominated", work.blocksNominated());
    json.writeNumberField("blocksRead", work.blocksRead());
    json.writeNumberField("bytesSearched", work.bytesSearched());
    json.writeNumberField("pieceHits", work.pieceHits());
    json.writeNumberField("verifications", work.verifications());
    json.writeEndObject();
  }
}
