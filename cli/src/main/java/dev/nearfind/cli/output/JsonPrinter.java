package dev.nearfind.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.nearfind.Hit;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.frontend.output.HitField;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints JSON objects, one to a line. */
final class JsonPrinter implements ResultPrinter<Hit> {
  private final StandardOutput out;
  private final JsonGenerator json;
  private final List<HitField> fields;

  JsonPrinter(StandardOutput out, List<HitField> fields, boolean terminal) throws IOException {
    this.out = out;
    this.fields = fields;
    json = JsonHitWriter.generator(out);
    if (terminal) {
      json.setCharacterEscapes(new TerminalEscapes());
    }
  }

  @Override
  public void print(Hit hit) throws IOException {
    json.writeStartObject();
    JsonHitWriter.writeFields(json, hit, fields);
    endObject();
  }

  void printCount(String pattern, long count, String id) throws IOException {
    json.writeStartObject();
    json.writeStringField("pattern", pattern);
    json.writeNumberField("count", count);
    JsonHitWriter.writeId(json, id);
    endObject();
  }

  private void endObject() throws IOException {
    json.writeEndObject();
    json.flush();
    out.endLine();
  }

  /** JSON itself escapes only the controls below space. */
  private static final class TerminalEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[0x7F] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return TerminalEscaper.needsEscape(c)
          ? new SerializedString(String.format("\\u%04X", c))
          : null;
    }
  }
}
