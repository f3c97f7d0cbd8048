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
import dev.nearfind.frontend.index.StoredDocument;
import dev.nearfind.search.Excerpt;
import dev.nearfind.search.Searcher;
import java.io.IOException;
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
    String doc = docOf(fields);
    long record = fields.number("recordNumber", 0, Long.MAX_VALUE).orElse(0L);
    String field = fields.string("field").orElse(null);
    long start = fields.number("start", 0, LAST_START).orElse(0L);
    long end =
        fields
            .number("end", start, start + ServerLimits.MAX_TEXT_CHARACTERS)
            .orElse(start + DEFAULT_CHARACTERS);
    fields.refuseUnknown();

    Excerpt excerpt;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone);
        OpenCommit commit = index.latest()) {
      excerpt = commit.searcher().text(doc, record, field, start, end).orElse(null);
      if (excerpt == null) {
        throw missing(doc, record, field, commit.searcher());
      }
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

  static String docOf(RequestFields fields) {
    return fields
        .string("doc")
        .orElseThrow(() -> RequestFields.mustBe("doc", "the name of a document"));
  }

  /** Returns the error for a text that is not there, which says how to ask for one that is. */
  private ApiException missing(String doc, long record, @Nullable String field, Searcher searcher)
      throws IOException {
    StoredDocument.Part nearest;
    try (StoredDocument document = index.document(doc)) {
      long block = document.blockAt(record, field, 0);
      nearest = document.parts(block, block + 1).getFirst();
    }
    String example =
        "such as 'recordNumber' "
            + nearest.record()
            + (nearest.field() == null
                ? ""
                : " and 'field' " + ApiException.quote(nearest.field()));
    String message;
    if (record == 0 && nearest.record() != 0) {
      message =
          ApiException.quote(doc)
              + " has a text for each "
              + RecordKinds.of(doc, nearest, searcher)
              + ": name one, "
              + example
              + ", or get them all from /api/document";
    } else if (field == null && record == nearest.record()) {
      message = ApiException.quote(doc) + " has a text for each field: name one, " + example;
    } else {
      message =
          "the index has no text for "
              + ApiException.quote(doc)
              + (record == 0 ? "" : ", record " + record)
              + (field == null ? "" : ", field " + ApiException.quote(field));
    }
    return new ApiException(ApiException.Code.NOT_FOUND, message);
  }
}
