package dev.nearfind.cli.serve.route;

import dev.nearfind.Results.Outcome;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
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

/** {@code POST /api/tally}: counts all matches, by pattern and by spelling. */
public record TallyRoute(LiveIndex index, QueryLimiter limiter, ServerLimits limits)
    implements Route {
  @Override
  public void answer(HttpExchange exchange) throws IOException {
    byte[] body;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      SearchRequest request = SearchRequest.of(exchange.body(permit::check));
      try (OpenCommit commit = index.latest();
          ResumableSearch search = new ResumableSearch(commit, request)) {
        permit.attach(search.results());
        MatchTally tally = new MatchTally(request);
        while (search.hasNext()) {
          tally.add(search.next());
        }
        Outcome outcome = permit.outcome(search.results());
        if (outcome == Outcome.CANCELLED) {
          throw permit.stopError();
        }
        body =
            ApiJson.object(
                json -> {
                  json.writeStringField("outcome", ApiJson.name(outcome));
                  tally.write(json);
                  SearchCaveats.of(request, commit).writeFields(json);
                  ApiJson.writeWork(json, search.results().work());
                });
      }
    }
    exchange.send(ApiJson.TYPE, body);
  }
}
