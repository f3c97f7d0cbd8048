package dev.nearfind.cli.serve;

import dev.nearfind.Hit;
import dev.nearfind.Results.Outcome;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code POST /api/search}: a page of matches. */
final class SearchRoute implements Route, AutoCloseable {
  private static final long DEFAULT_PAGE_SIZE = 50;

  /** A page of very long matches ends early, at about this many characters. */
  private static final int PAGE_CHARACTERS = 2 << 20;

  private static final int PAUSED_SEARCHES = 8;
  private static final Duration PAUSE = Duration.ofSeconds(30);

  private final LiveIndex index;
  private final Admission admission;
  private final Limits limits;
  private final Shelf<Long, Commit> commits;

  /** A shortcut only: without it, each page of a long document would search it from the top. */
  private final Shelf<Cursor, Scroll> paused = new Shelf<>(PAUSED_SEARCHES, PAUSE, Scroll::close);

  SearchRoute(LiveIndex index, Admission admission, Limits limits) {
    this.index = index;
    this.admission = admission;
    this.limits = limits;
    commits = new Shelf<>(Limits.KEPT_COMMITS, limits.cursorLife(), Commit::close);
  }

  @Override
  public void answer(Exchange exchange) throws IOException {
    byte[] body;
    try (Ticket ticket = admission.admit(limits.timeout(), exchange::clientHasGone)) {
      RequestFields fields = exchange.body(ticket);
      long size = fields.number("pageSize", 1, Limits.PAGE_SIZE).orElse(DEFAULT_PAGE_SIZE);
      Cursor cursor = fields.string("cursor").map(Cursor::decode).orElse(null);
      SearchRequest request = SearchRequest.of(fields);
      try (Commit commit = cursor == null ? index.latest() : commitOf(cursor, request)) {
        body =
            page(
                commit,
                request,
                cursor == null ? Cursor.start(commit, request) : cursor,
                size,
                ticket);
      }
    }
    exchange.send(Json.TYPE, body);
  }

  private Commit commitOf(Cursor cursor, SearchRequest request) throws IOException {
    if (cursor.query() != request.fingerprint()) {
      throw ApiException.badRequest(
          "'cursor' belongs to another query; send it with the same fields as for the first page");
    }
    commits.dropExpired();
    Commit kept = commits.borrow(cursor.commit(), Commit::hold);
    if (kept != null) {
      return kept;
    }
    try (Commit latest = index.latest()) {
      if (latest.id() == cursor.commit()) {
        return latest.hold();
      }
    }
    throw new ApiException(
        ApiException.Code.CURSOR_EXPIRED,
        "the cursor has expired, since the index has changed or the server has restarted;"
            + " search again without it");
  }

  private byte[] page(Commit commit, SearchRequest request, Cursor from, long size, Ticket ticket)
      throws IOException {
    Scroll resumed = paused.take(from);
    Scroll scroll = resumed != null ? resumed : new Scroll(commit, request, from);
    boolean pause = false;
    try {
      ticket.govern(scroll.results());
      List<Hit> hits = take(scroll, size);
      boolean more = scroll.hasNext();
      Outcome outcome = ticket.outcome(scroll.results());
      boolean intact = ticket.release();
      if (outcome == Outcome.CANCELLED) {
        throw ticket.refusal();
      }
      Cursor next = nextPage(request, from, scroll.place(), outcome);
      if (next != null) {
        commits.put(commit.id(), commit.hold());
      }
      byte[] body =
          Json.object(
              json -> {
                MatchJson.write(json, hits, commit.searcher());
                json.writeStringField(
                    "outcome", outcome == Outcome.RUNNING ? "more" : Json.name(outcome));
                if (next != null) {
                  json.writeStringField("cursor", next.encode());
                }
                Json.writeWork(json, scroll.results().work());
              });
      // Most clients never ask for a second page, but one that has will likely want a third.
      pause = more && intact && next != null && from.passed() > 0;
      return body;
    } finally {
      if (pause) {
        paused.put(scroll.place(), scroll);
      } else {
        scroll.close();
      }
    }
  }

  private static List<Hit> take(Scroll scroll, long size) {
    List<Hit> hits = new ArrayList<>();
    for (int room = PAGE_CHARACTERS; hits.size() < size && room > 0 && scroll.hasNext(); ) {
      hits.add(scroll.next());
      room -= hits.getLast().text().length();
    }
    return hits;
  }

  /** Returns where the next page starts; null if there is none, or no way to get to it. */
  private static @Nullable Cursor nextPage(
      SearchRequest request, Cursor from, Cursor reached, Outcome outcome) {
    return switch (outcome) {
      case RUNNING -> reached;
      case TIMED_OUT ->
          reached.equals(from) || request.options().best().isPresent() ? null : reached;
      case COMPLETE, LIMIT_REACHED, CANCELLED -> null;
    };
  }

  void dropExpired() {
    paused.dropExpired();
    commits.dropExpired();
  }

  @Override
  public void close() {
    paused.close();
    commits.close();
  }
}
