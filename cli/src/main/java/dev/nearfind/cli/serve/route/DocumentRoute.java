package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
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
import dev.nearfind.frontend.index.OriginalFile;
import dev.nearfind.frontend.index.StoredDocument;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code GET /api/document}: a stretch of a document's stored text, across its pages or other
 * records, with cursors for the text before and after it.
 */
public record DocumentRoute(
    LiveIndex index, Originals originals, QueryLimiter limiter, ServerLimits limits)
    implements Route {
  /** How far an answer reaches on each side. A block holds about 3 KB, or one short record. */
  private static final int REACH_BLOCKS = 32;

  /** The version of the document, and a range of its blocks. */
  private static final Pattern CURSOR = Pattern.compile("(\\d{1,18})-(\\d{1,18})-(\\d{1,18})");

  private record BlockRange(long from, long to) {
    /** Returns as much of this range as a document has, up to the size of one answer. */
    BlockRange within(StoredDocument document) {
      long start = Math.clamp(from, 0, document.blockCount());
      return new BlockRange(
          start, Math.clamp(to, start, Math.min(document.blockCount(), start + 2 * REACH_BLOCKS)));
    }
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    RequestFields fields = exchange.parameters();
    String doc = TextRoute.docOf(fields);
    long record = fields.number("recordNumber", 0, Long.MAX_VALUE).orElse(0L);
    String field = fields.string("field").orElse(null);
    long start = fields.number("start", 0, Long.MAX_VALUE).orElse(0L);
    Optional<String> cursor = fields.string("cursor");
    fields.refuseUnknown();
    byte[] body;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone);
        OpenCommit commit = index.latest();
        StoredDocument document = index.document(doc)) {
      BlockRange range =
          (cursor.isPresent()
                  ? rangeOf(cursor.get(), document)
                  : around(document.blockAt(record, field, start)))
              .within(document);
      List<StoredDocument.Part> parts = document.parts(range.from, range.to);
      Optional<OriginalFile> original = originals.of(document);
      body =
          ApiJson.object(
              json -> {
                json.writeStringField("doc", doc);
                json.writeArrayFieldStart("parts");
                for (StoredDocument.Part part : parts) {
                  writePart(json, doc, part, commit.searcher());
                }
                json.writeEndArray();
                writeCursor(
                    json,
                    "earlier",
                    document,
                    new BlockRange(range.from - REACH_BLOCKS, range.from));
                writeCursor(
                    json, "later", document, new BlockRange(range.to, range.to + REACH_BLOCKS));
                if (original.isPresent()) {
                  json.writeObjectFieldStart("original");
                  json.writeStringField(
                      "name", String.valueOf(original.get().path().getFileName()));
                  json.writeBooleanField("changed", !original.get().isUnchanged());
                  json.writeEndObject();
                }
              });
    }
    exchange.send(ApiJson.TYPE, body);
  }

  private static BlockRange around(long block) {
    return new BlockRange(block - REACH_BLOCKS, block + REACH_BLOCKS);
  }

  private static BlockRange rangeOf(String cursor, StoredDocument document) {
    Matcher numbers = CURSOR.matcher(cursor);
    if (!numbers.matches()) {
      throw RequestFields.mustBe("cursor", "the 'earlier' or 'later' of an answer");
    }
    if (Long.parseLong(numbers.group(1)) != document.version()) {
      throw new ApiException(
          ApiException.Code.CURSOR_EXPIRED, "the document has changed since it was opened");
    }
    return new BlockRange(Long.parseLong(numbers.group(2)), Long.parseLong(numbers.group(3)));
  }

  private static void writeCursor(
      JsonGenerator json, String name, StoredDocument document, BlockRange wanted)
      throws IOException {
    BlockRange range = wanted.within(document);
    if (range.from < range.to) {
      json.writeStringField(name, document.version() + "-" + range.from + "-" + range.to);
    }
  }

  private static void writePart(
      JsonGenerator json, String doc, StoredDocument.Part part, Searcher searcher)
      throws IOException {
    json.writeStartObject();
    if (part.record() != 0) {
      if (part.id() != null) {
        json.writeStringField("record", part.id());
      } else {
        json.writeNumberField("record", part.record());
      }
      json.writeNumberField("recordNumber", part.record());
      json.writeStringField("recordKind", RecordKinds.of(doc, part, searcher));
    }
    if (part.field() != null) {
      json.writeStringField("field", part.field());
    }
    json.writeNumberField("line", part.line());
    json.writeNumberField("start", part.start());
    json.writeStringField("text", part.text());
    json.writeEndObject();
  }
}
