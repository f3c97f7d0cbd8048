package dev.nearfind.cli.serve;

import dev.nearfind.search.Excerpt;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code GET /api/text}: a range of a document's stored text. The name never reaches the disk. */
record TextRoute(LiveIndex index, Admission admission, Limits limits) implements Route {
  private static final int DEFAULT_CHARACTERS = 65_536;
  private static final long LAST_START = Long.MAX_VALUE - Limits.TEXT_CHARACTERS;

  @Override
  public void answer(Exchange exchange) throws IOException {
    RequestFields fields = exchange.parameters();
    Optional<String> named = fields.string("doc");
    long record = fields.number("recordNumber", 0, Long.MAX_VALUE).orElse(0L);
    String field = fields.string("field").orElse(null);
    long start = fields.number("start", 0, LAST_START).orElse(0L);
    long end =
        fields
            .number("end", start, start + Limits.TEXT_CHARACTERS)
            .orElse(start + DEFAULT_CHARACTERS);
    fields.refuseUnknown();
    String doc = named.orElseThrow(() -> RequestFields.mustBe("doc", "the name of a document"));
    Excerpt excerpt;
    try (Ticket ticket = admission.admit(limits.timeout(), exchange::clientHasGone);
        Commit commit = index.latest()) {
      excerpt =
          commit
              .searcher()
              .text(doc, record, field, start, end)
              .orElseThrow(() -> missing(doc, record, field));
    }
    exchange.send(
        Json.TYPE,
        Json.object(
            json -> {
              json.writeStringField("doc", doc);
              json.writeNumberField("line", excerpt.line());
              json.writeNumberField("column", excerpt.column());
              json.writeNumberField("start", excerpt.codePointStart());
              json.writeNumberField("end", excerpt.codePointEnd());
              json.writeBooleanField("more", !excerpt.endsText());
              json.writeStringField("text", excerpt.text());
            }));
  }

  private static ApiException missing(String doc, long record, @Nullable String field) {
    return new ApiException(
        ApiException.Code.NOT_FOUND,
        "the index has no text for "
            + ApiException.quote(doc)
            + (record == 0 ? "" : ", record " + record)
            + (field == null ? "" : ", field " + ApiException.quote(field)));
  }
}
