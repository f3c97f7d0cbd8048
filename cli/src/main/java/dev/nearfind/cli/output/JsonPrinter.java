package dev.nearfind.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.nearfind.Hit;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.frontend.output.HitColumns;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Prints JSON objects, one to a line. */
final class JsonPrinter implements ResultPrinter<Hit> {
  private final StandardOutput out;
  private final JsonGenerator json;
  private final HitColumns fields;

  JsonPrinter(StandardOutput out, HitColumns fields, boolean terminal) throws IOException {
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
    json.writeEndObject();
    endLine();
  }

  void printCount(TallyRows rows, int pattern, long count) throws IOException {
    rows.write(json, pattern, count);
    endLine();
  }

  private void endLine() throws IOException {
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
