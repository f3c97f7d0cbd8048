package dev.nearfind.cli.serve.route;

import dev.nearfind.Hit;
import dev.nearfind.Results.Outcome;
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
import dev.nearfind.cli.serve.query.PageCursor;
import dev.nearfind.cli.serve.query.ResumableSearch;
import dev.nearfind.cli.serve.query.SearchRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code POST /api/search}: a page of matches. */
public final class SearchRoute implements Route, AutoCloseable {
  private static final long DEFAULT_PAGE_SIZE = 50;

  /** A page of very long matches ends early, at about this many characters. */
  private static final int PAGE_CHARACTERS = 2 << 20;

  private static final int MAX_PAUSED_SEARCHES = 8;
  private static final Duration PAUSE_LIFETIME = Duration.ofSeconds(30);

  private final LiveIndex index;
  private final List<Path> corpus;
  private final QueryLimiter limiter;
  private final ServerLimits limits;
  private final ExpiringCache<Long, OpenCommit> commits;

  /** Searches kept open between pages, so that a long document is not searched again for each. */
  private final ExpiringCache<PageCursor, ResumableSearch> paused =
      new ExpiringCache<>(MAX_PAUSED_SEARCHES, PAUSE_LIFETIME, ResumableSearch::close);

  public SearchRoute(
      LiveIndex index, List<Path> corpus, QueryLimiter limiter, ServerLimits limits) {
    this.index = index;
    this.corpus = corpus;
    this.limiter = limiter;
    this.limits = limits;
    commits =
        new ExpiringCache<>(
            ServerLimits.MAX_KEPT_COMMITS, limits.cursorLifetime(), OpenCommit::close);
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    byte[] body;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      RequestFields fields = exchange.body(permit::check);
      long size =
          fields.number("pageSize", 1, ServerLimits.MAX_PAGE_SIZE).orElse(DEFAULT_PAGE_SIZE);
      PageCursor cursor = fields.string("cursor").map(PageCursor::decode).orElse(null);
      SearchRequest request = SearchRequest.of(fields, corpus);
      try (OpenCommit commit = cursor == null ? index.latest() : commitOf(cursor, request)) {
        commit.nameIn(exchange);
        body =
            page(
                commit,
                request,
                cursor == null ? PageCursor.start(commit, request) : cursor,
                size,
                permit);
      }
    }
    exchange.send(ApiJson.TYPE, body);
  }

  private OpenCommit commitOf(PageCursor cursor, SearchRequest request) throws IOException {
    if (cursor.fingerprint() != request.fingerprint()) {
      throw ApiException.badRequest(
          "'cursor' belongs to another query; send it with the same fields as for the first page");
    }
    commits.dropExpired();
    OpenCommit kept = commits.share(cursor.commit(), OpenCommit::retain);
    if (kept != null) {
      return kept;
    }
    try (OpenCommit latest = index.latest()) {
      if (latest.id() == cursor.commit()) {
        return latest.retain();
      }
    }
    throw new ApiException(
        ApiException.Code.CURSOR_EXPIRED,
        "the cursor has expired, since the index has changed or the server has restarted;"
            + " search again without it");
  }

  private byte[] page(
      OpenCommit commit, SearchRequest request, PageCursor from, long size, QueryPermit permit)
      throws IOException {
    ResumableSearch resumed = paused.take(from);
    ResumableSearch search = resumed != null ? resumed : new ResumableSearch(commit, request, from);
    boolean pause = false;
    try {
      permit.attach(search.results());
      List<Hit> hits = take(search, size);
      boolean more = search.hasNext();
      Outcome outcome = permit.outcome(search.results());
      boolean resumable = permit.release();
      if (outcome == Outcome.CANCELLED) {
        throw permit.stopError();
      }
      PageCursor next = nextPage(request, from, search.position(), outcome);
      if (next != null) {
        commits.put(commit.id(), commit.retain());
      }
      byte[] body =
          ApiJson.object(
              json -> {
                MatchPageWriter.write(json, hits, request, commit.searcher());
                json.writeStringField(
                    "outcome", outcome == Outcome.RUNNING ? "more" : ApiJson.name(outcome));
                if (next != null) {
                  json.writeStringField("cursor", next.encode());
                }
                SearchCaveats.of(request, commit, !hits.isEmpty())
                    .writeFields(json, /* listsAll= */ false);
                ApiJson.writeWork(json, search.results().work());
              });
      // Most clients never ask for a second page, but one that has will likely want a third.
      pause = more && resumable && next != null && from.hitsBefore() > 0;
      return body;
    } finally {
      if (pause) {
        paused.put(search.position(), search);
      } else {
        search.close();
      }
    }
  }

  private static List<Hit> take(ResumableSearch search, long size) {
    List<Hit> hits = new ArrayList<>();
    for (int room = PAGE_CHARACTERS; hits.size() < size && room > 0 && search.hasNext(); ) {
      hits.add(search.next());
      room -=
          hits.getLast().text().length()
              + hits.getLast().before().length()
              + hits.getLast().after().length();
    }
    return hits;
  }

  /**
   * Returns where the next page starts; null if there is none, or if a timeout left no progress to
   * resume from.
   */
  private static @Nullable PageCursor nextPage(
      SearchRequest request, PageCursor from, PageCursor reached, Outcome outcome) {
    return switch (outcome) {
      case RUNNING -> reached;
      case TIMED_OUT ->
          reached.equals(from) || request.options().best().isPresent() ? null : reached;
      case COMPLETE, LIMIT_REACHED, CANCELLED -> null;
    };
  }

  public void dropExpired() {
    paused.dropExpired();
    commits.dropExpired();
  }

  @Override
  public void close() {
    paused.close();
    commits.close();
  }
}
