package dev.nearfind.cli.serve.route;

import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.QueryPermit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.search.Excerpt;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code GET /api/text}: a range of a document's stored text. The name is only looked up in the
 * index, never opened.
 */
public record TextRoute(LiveIndex index, QueryLimiter limiter, ServerLimits limits)
    implements Route {
  private static final int DEFAULT_CHARACTERS = 65_536;
  private static final long LAST_START = Long.MAX_VALUE - ServerLimits.MAX_TEXT_CHARACTERS;

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    RequestFields fields = exchange.parameters();
    Optional<String> named = fields.string("doc");
    long record = fields.number("recordNumber", 0, Long.MAX_VALUE).orElse(0L);
    String field = fields.string("field").orElse(null);
    long start = fields.number("start", 0, LAST_START).orElse(0L);
    long end =
        fields
            .number("end", start, start + ServerLimits.MAX_TEXT_CHARACTERS)
            .orElse(start + DEFAULT_CHARACTERS);
    fields.refuseUnknown();
    String doc = named.orElseThrow(() -> RequestFields.mustBe("doc", "the name of a document"));
    Excerpt excerpt;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone);
        OpenCommit commit = index.latest()) {
      excerpt =
          commit
              .searcher()
              .text(doc, record, field, start, end)
              .orElseThrow(() -> missing(doc, record, field));
    }
    exchange.send(
        ApiJson.TYPE,
        ApiJson.object(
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
