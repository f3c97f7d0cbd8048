package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.Hit;
import dev.nearfind.cli.output.JsonHitWriter;
import dev.nearfind.cli.serve.query.SearchRequest;
import dev.nearfind.cli.serve.query.TextCigar;
import dev.nearfind.frontend.output.HitColumns;
import dev.nearfind.search.Excerpt;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.util.List;

/** Writes the matches of a page: the fields of {@code --json --alignment}, and a snippet. */
final class MatchPageWriter {
  /** The most characters of its line that are shown on each side of a match. */
  private static final int SNIPPET_CHARACTERS = 80;

  private MatchPageWriter() {}

  static void write(JsonGenerator json, List<Hit> hits, SearchRequest request, Searcher searcher)
      throws IOException {
    HitColumns fields = request.hitFields(/* alignment= */ true);
    json.writeArrayFieldStart("matches");
    for (Hit hit : hits) {
      json.writeStartObject();
      JsonHitWriter.writeFields(json, hit, fields);
      TextCigar.write(json, hit, request.query());
      if (hit.recordNumber().isPresent()) {
        json.writeNumberField("recordNumber", hit.recordNumber().getAsLong());
        json.writeStringField("recordKind", RecordKinds.of(hit, searcher));
      }
      writeSnippet(json, hit, searcher);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeSnippet(JsonGenerator json, Hit hit, Searcher searcher)
      throws IOException {
    int charactersBefore = (int) Math.min(SNIPPET_CHARACTERS, hit.column() - 1);
    // One more character tells whether the line goes on.
    String text =
        searcher
            .text(
                hit,
                hit.codePointStart() - charactersBefore,
                hit.codePointEnd() + SNIPPET_CHARACTERS + 1)
            .map(Excerpt::text)
            .orElse("");
    int start =
        text.offsetByCodePoints(
            0, Math.min(charactersBefore, text.codePointCount(0, text.length())));
    String before = "";
    String after = "";
    // Two documents, or two fields of a record, may share a name; only the first can be read.
    if (text.startsWith(hit.text(), start)) {
      before = text.substring(0, start);
      after = text.substring(start + hit.text().length()).split("\n", 2)[0];
    }
    boolean cutAfter = after.codePointCount(0, after.length()) > SNIPPET_CHARACTERS;
    json.writeObjectFieldStart("snippet");
    json.writeStringField("before", before);
    json.writeStringField(
        "after",
        cutAfter ? after.substring(0, after.offsetByCodePoints(0, SNIPPET_CHARACTERS)) : after);
    json.writeBooleanField("cutBefore", charactersBefore < hit.column() - 1);
    json.writeBooleanField("cutAfter", cutAfter);
    json.writeEndObject();
  }
}
