package dev.nearfind.cli.serve.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Results.Outcome;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.QueryPermit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.cli.serve.query.MatchTally;
import dev.nearfind.cli.serve.query.ResumableSearch;
import dev.nearfind.cli.serve.query.SearchRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code POST /api/tally}: counts all matches, by pattern and by spelling. */
public record TallyRoute(
    LiveIndex index, List<Path> corpus, QueryLimiter limiter, ServerLimits limits)
    implements Route {
  private enum Format {
    JSON,
    CSV
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    byte[] body;
    Format format;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      RequestFields fields = exchange.body(permit::check);
      format = fields.choice("format", Format.JSON);
      // CSV has no place to say that its counts are only lower bounds.
      boolean complete = fields.flag("complete") || format == Format.CSV;
      if (complete) {
        permit.setTimeout(limits.exportTimeout());
      }
      boolean byId = fields.flag("tallyById");
      SearchRequest request = SearchRequest.of(fields, corpus);
      try (OpenCommit commit = index.latest();
          ResumableSearch search = new ResumableSearch(commit, request)) {
        permit.attach(search.results());
        MatchTally tally = new MatchTally(request, byId);
        while (search.hasNext()) {
          tally.add(search.next());
        }
        Outcome outcome = permit.outcome(search.results());
        if (outcome == Outcome.CANCELLED || (outcome == Outcome.TIMED_OUT && complete)) {
          throw permit.stopError();
        }
        commit.nameIn(exchange);
        SearchCaveats caveats = SearchCaveats.of(request, commit, !tally.isEmpty());
        if (format == Format.CSV) {
          caveats.writeHeaders(exchange);
          body = tally.toCsv().getBytes(UTF_8);
        } else {
          body =
              ApiJson.object(
                  json -> {
                    json.writeStringField("outcome", ApiJson.name(outcome));
                    tally.write(json);
                    if (!request.options().baseline().isEmpty()) {
                      json.writeNumberField(
                          "droppedByBaseline", search.results().droppedByBaseline());
                    }
                    caveats.writeFields(json, complete);
                    ApiJson.writeWork(json, search.results().work());
                  });
        }
      }
    }
    exchange.send(format == Format.CSV ? "text/csv; charset=utf-8" : ApiJson.TYPE, body);
  }
}
