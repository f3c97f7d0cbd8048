package dev.nearfind.cli.serve;

import dev.nearfind.Results.Outcome;
import java.io.IOException;

/** {@code POST /api/tally}: counts all matches, by pattern and by spelling. */
record TallyRoute(LiveIndex index, Admission admission, Limits limits) implements Route {
  @Override
  public void answer(Exchange exchange) throws IOException {
    byte[] body;
    try (Ticket ticket = admission.admit(limits.timeout(), exchange::clientHasGone)) {
      SearchRequest request = SearchRequest.of(exchange.body(ticket));
      try (Commit commit = index.latest();
          Scroll scroll = new Scroll(commit, request)) {
        ticket.govern(scroll.results());
        Tally tally = new Tally(request);
        while (scroll.hasNext()) {
          tally.add(scroll.next());
        }
        Outcome outcome = ticket.outcome(scroll.results());
        if (outcome == Outcome.CANCELLED) {
          throw ticket.refusal();
        }
        body =
            Json.object(
                json -> {
                  json.writeStringField("outcome", Json.name(outcome));
                  tally.write(json);
                  Json.writeWork(json, scroll.results().work());
                });
      }
    }
    exchange.send(Json.TYPE, body);
  }
}
