package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.Query;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.index.BackgroundIndexer;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.files.Notice;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code GET /api/status}: what the index holds, and what the server is doing. */
public final class StatusRoute implements Route {
  private record IndexSummary(
      long commit,
      long documents,
      long files,
      long textBytes,
      long indexBytes,
      int formatVersion,
      List<Path> roots,
      Map<Notice.Kind, Long> notices) {}

  private final LiveIndex index;
  private final List<Path> corpus;
  private final QueryLimiter limiter;
  private final ServerLimits limits;
  private final @Nullable BackgroundIndexer watcher;
  private @Nullable IndexSummary cached;

  public StatusRoute(
      LiveIndex index,
      List<Path> corpus,
      QueryLimiter limiter,
      ServerLimits limits,
      @Nullable BackgroundIndexer watcher) {
    this.index = index;
    this.corpus = corpus;
    this.limiter = limiter;
    this.limits = limits;
    this.watcher = watcher;
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    IndexSummary summary = summary(exchange);
    exchange.send(
        ApiJson.TYPE,
        ApiJson.object(
            json -> {
              writeSummary(json, summary);
              json.writeBooleanField("watching", watcher != null);
              String problem = watcher == null ? null : watcher.problem();
              if (problem != null) {
                json.writeStringField("watchProblem", problem);
              }
              json.writeNumberField("runningQueries", limiter.running());
              json.writeNumberField("defaultMinScore", Query.DEFAULT_MIN_SCORE);
              writeLimits(json);
            }));
  }

  /** Counting reads the whole catalog, so it is done once for each commit. */
  private synchronized IndexSummary summary(HttpExchange exchange) throws IOException {
    try (OpenCommit commit = index.latest()) {
      commit.nameIn(exchange);
      if (cached == null || cached.commit != commit.id()) {
        cached = count(commit.id());
      }
      return cached;
    }
  }

  private IndexSummary count(long commit) throws IOException {
    try (IndexStatus status = IndexStatus.open(index.folder(), index.environment())) {
      Map<Notice.Kind, Long> notices = new EnumMap<>(Notice.Kind.class);
      status.forEachNotice(notice -> notices.merge(notice.kind(), 1L, Long::sum));
      return new IndexSummary(
          commit,
          status.documents(),
          status.files(),
          status.textBytes(),
          status.indexBytes(),
          status.formatVersion(),
          List.copyOf(status.roots().keySet()),
          notices);
    }
  }

  private void writeSummary(JsonGenerator json, IndexSummary summary) throws IOException {
    json.writeStringField("index", index.absoluteFolder().toString());
    json.writeNumberField("formatVersion", summary.formatVersion);
    json.writeArrayFieldStart("roots");
    for (Path root : summary.roots) {
      json.writeString(root.toString());
    }
    json.writeEndArray();
    if (!corpus.isEmpty()) {
      json.writeArrayFieldStart("corpus");
      for (Path path : corpus) {
        json.writeString(index.environment().resolve(path).normalize().toString());
      }
      json.writeEndArray();
    }
    json.writeNumberField("documents", summary.documents);
    json.writeNumberField("files", summary.files);
    json.writeNumberField("textBytes", summary.textBytes);
    json.writeNumberField("indexBytes", summary.indexBytes);
    json.writeNumberField("skipped", summary.notices.getOrDefault(Notice.Kind.SKIPPED, 0L));
    json.writeNumberField("warnings", summary.notices.getOrDefault(Notice.Kind.WARNING, 0L));
    json.writeNumberField("errors", summary.notices.getOrDefault(Notice.Kind.ERROR, 0L));
  }

  private void writeLimits(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("limits");
    json.writeNumberField("requestBytes", HttpExchange.MAX_REQUEST_BYTES);
    json.writeNumberField("maxQueries", limits.queries());
    json.writeNumberField("timeout", limits.timeout().toSeconds());
    json.writeNumberField("exportTimeout", limits.exportTimeout().toSeconds());
    json.writeEndObject();
  }
}
