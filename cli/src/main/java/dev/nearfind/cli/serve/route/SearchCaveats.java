package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.query.SearchRequest;
import dev.nearfind.frontend.index.IndexUpgrades;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What the command line would say on standard error: the documents in a search's scope that were
 * not read, and the warnings about its query. A response has them only if there are any.
 */
record SearchCaveats(List<UnreadDocument> unread, List<String> warnings) {
  private static final int MAX_LISTED_DOCUMENTS = 100;

  /** With {@code anyMatch}, the search is known to have had a document to look at. */
  static SearchCaveats of(SearchRequest request, OpenCommit commit, boolean anyMatch)
      throws IOException {
    List<String> warnings = new ArrayList<>(request.warnings());
    if (!anyMatch) {
      request.emptyScopeWarning(commit).ifPresent(warnings::add);
    }
    IndexUpgrades.slowSearchWarning(request.query(), commit.formatVersion())
        .ifPresent(warnings::add);
    return new SearchCaveats(request.unread(commit), warnings);
  }

  private Map<UnreadDocument.Reason, Integer> countsByReason() {
    Map<UnreadDocument.Reason, Integer> counts = new EnumMap<>(UnreadDocument.Reason.class);
    unread.forEach(document -> counts.merge(document.reason(), 1, Integer::sum));
    return counts;
  }

  /** Adds the fields {@code notSearched} and {@code warnings} to an object. */
  void writeFields(JsonGenerator json, boolean listsAll) throws IOException {
    if (!unread.isEmpty()) {
      json.writeObjectFieldStart("notSearched");
      json.writeObjectFieldStart("counts");
      for (var count : countsByReason().entrySet()) {
        json.writeNumberField(ApiJson.name(count.getKey()), count.getValue());
      }
      json.writeEndObject();
      json.writeArrayFieldStart("documents");
      for (UnreadDocument document :
          listsAll ? unread : unread.stream().limit(MAX_LISTED_DOCUMENTS).toList()) {
        json.writeStartObject();
        json.writeStringField("doc", document.document());
        json.writeStringField("reason", ApiJson.name(document.reason()));
        json.writeStringField("message", document.message());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    if (!warnings.isEmpty()) {
      json.writeFieldName("warnings");
      json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
    }
  }

  /** Says the same in headers, for a response whose body has no room for it. */
  void writeHeaders(HttpExchange exchange) {
    if (!unread.isEmpty()) {
      StringJoiner counts = new StringJoiner(", ");
      countsByReason().forEach((reason, count) -> counts.add(ApiJson.name(reason) + "=" + count));
      exchange.header("Nearfind-Not-Searched", counts.toString());
    }
    if (!warnings.isEmpty()) {
      exchange.header("Nearfind-Warnings", String.join("; ", warnings).replaceAll("[^ -~]", "?"));
    }
  }
}
