package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.SearchOptions;
import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.QueryPermit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.files.Notice;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * {@code GET /api/notices}: the documents that were not searched, skipped or read with a warning.
 */
public record NoticesRoute(
    LiveIndex index, List<Path> corpus, QueryLimiter limiter, ServerLimits limits)
    implements Route {
  private static final long DEFAULT_PAGE_SIZE = 100;

  private enum Kind {
    /** A search may miss matches in it. */
    NOT_SEARCHED,
    /** Left out by rule, as a program or an ignored file is. */
    SKIPPED,
    /** Read in full, but perhaps not as intended. */
    WARNING
  }

  /** Counts the notices of each kind, and writes a range of those of one kind. */
  private static final class NoticePage {
    final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
    final List<Notice> listed = new ArrayList<>();
    final Kind wanted;
    final long start;
    final long size;

    NoticePage(Kind wanted, long start, long size) {
      this.wanted = wanted;
      this.start = start;
      this.size = size;
    }

    void add(Kind kind, Notice notice) {
      long position = counts.merge(kind, 1L, Long::sum) - 1;
      if (kind == wanted && position >= start && listed.size() < size) {
        listed.add(notice);
      }
    }

    void write(JsonGenerator json) throws IOException {
      json.writeObjectFieldStart("counts");
      for (Kind kind : Kind.values()) {
        json.writeNumberField(ApiJson.name(kind), counts.getOrDefault(kind, 0L));
      }
      json.writeEndObject();
      json.writeArrayFieldStart("documents");
      for (Notice notice : listed) {
        json.writeStartObject();
        json.writeStringField("doc", notice.document());
        if (notice.unread().isPresent()) {
          json.writeStringField("reason", ApiJson.name(notice.unread().get().reason()));
        }
        json.writeStringField("message", notice.message());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    RequestFields fields = exchange.parameters();
    NoticePage page =
        new NoticePage(
            fields.choice("kind", Kind.NOT_SEARCHED),
            fields.number("start", 0, Long.MAX_VALUE).orElse(0L),
            fields.number("pageSize", 1, ServerLimits.MAX_PAGE_SIZE).orElse(DEFAULT_PAGE_SIZE));
    fields.refuseUnknown();
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      addUnread(page);
      addOthers(page);
    }
    exchange.send(ApiJson.TYPE, ApiJson.object(page::write));
  }

  /** The searcher also knows of documents that have no notice, such as those due for an update. */
  private void addUnread(NoticePage page) throws IOException {
    try (OpenCommit commit = index.latest()) {
      for (UnreadDocument unread :
          commit.searcher().unread(SearchOptions.defaults().withPaths(corpus))) {
        page.add(
            Kind.NOT_SEARCHED,
            Notice.of(Notice.Kind.WARNING, unread.document(), unread.message(), unread.reason()));
      }
    }
  }

  private void addOthers(NoticePage page) throws IOException {
    WorkingFolder folder = new WorkingFolder(index.environment());
    try (IndexStatus status = IndexStatus.open(index.folder(), index.environment())) {
      status.forEachNotice(
          notice -> {
            boolean served =
                corpus.isEmpty()
                    || corpus.stream().anyMatch(path -> folder.holds(path, notice.document()));
            if (served && notice.unread().isEmpty()) {
              page.add(notice.kind() == Notice.Kind.SKIPPED ? Kind.SKIPPED : Kind.WARNING, notice);
            }
          });
    }
  }
}
