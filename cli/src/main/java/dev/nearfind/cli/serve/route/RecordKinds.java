package dev.nearfind.cli.serve.route;

import dev.nearfind.Hit;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.frontend.index.StoredDocument;
import dev.nearfind.search.Excerpt;
import dev.nearfind.search.Searcher;
import dev.nearfind.text.path.RecordKind;
import java.io.IOException;

/** Says whether a record is a page, a sheet, a slide or something else. */
final class RecordKinds {
  private RecordKinds() {}

  /** Returns the API's name for the kind of the record that a hit is in. */
  static String of(Hit hit, Searcher searcher) throws IOException {
    return of(
        hit.document(),
        hit.recordNumber().orElse(0),
        hit.recordId().isPresent(),
        hit.field().isPresent(),
        searcher);
  }

  /** The same for a part of a document. */
  static String of(String document, StoredDocument.Part part, Searcher searcher)
      throws IOException {
    return of(document, part.record(), part.id() != null, part.field() != null, searcher);
  }

  private static String of(
      String document, long record, boolean hasId, boolean hasField, Searcher searcher)
      throws IOException {
    RecordKind kind = hasField ? RecordKind.RECORD : RecordKind.ofName(document).orElse(null);
    if (kind == null) {
      String start =
          searcher
              .text(document, record, null, 0, RecordKind.START_BYTES)
              .map(Excerpt::text)
              .orElse("");
      kind = RecordKind.of(document, hasId, start);
    }
    return ApiJson.name(kind);
  }
}
