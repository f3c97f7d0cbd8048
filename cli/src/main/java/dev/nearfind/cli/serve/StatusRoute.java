package dev.nearfind.cli.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.files.Notice;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code GET /api/status}: what the index holds, and what the server is doing. */
final class StatusRoute implements Route {
  private record Contents(
      long commit,
      long documents,
      long files,
      long textBytes,
      long indexBytes,
      int formatVersion,
      List<Path> roots,
      Map<Notice.Kind, Long> notices) {}

  private final LiveIndex index;
  private final Admission admission;
  private final Limits limits;
  private final @Nullable Watcher watcher;
  private @Nullable Contents known;

  StatusRoute(LiveIndex index, Admission admission, Limits limits, @Nullable Watcher watcher) {
    this.index = index;
    this.admission = admission;
    this.limits = limits;
    this.watcher = watcher;
  }

  @Override
  public void answer(Exchange exchange) throws IOException {
    Contents contents = contents();
    exchange.send(
        Json.TYPE,
        Json.object(
            json -> {
              writeContents(json, contents);
              json.writeBooleanField("watching", watcher != null);
              String problem = watcher == null ? null : watcher.problem();
              if (problem != null) {
                json.writeStringField("watchProblem", problem);
              }
              json.writeNumberField("runningQueries", admission.running());
              writeLimits(json);
            }));
  }

  /** Counting reads the whole catalog, so it is done once for each commit. */
  private synchronized Contents contents() throws IOException {
    try (Commit commit = index.latest()) {
      if (known == null || known.commit != commit.id()) {
        known = count(commit.id());
      }
      return known;
    }
  }

  private Contents count(long commit) throws IOException {
    try (IndexStatus status = IndexStatus.open(index.folder())) {
      Map<Notice.Kind, Long> notices = new EnumMap<>(Notice.Kind.class);
      status.forEachNotice(notice -> notices.merge(notice.kind(), 1L, Long::sum));
      return new Contents(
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

  private void writeContents(JsonGenerator json, Contents contents) throws IOException {
    json.writeStringField("index", index.folder().toAbsolutePath().normalize().toString());
    json.writeNumberField("formatVersion", contents.formatVersion);
    json.writeArrayFieldStart("roots");
    for (Path root : contents.roots) {
      json.writeString(root.toString());
    }
    json.writeEndArray();
    json.writeNumberField("documents", contents.documents);
    json.writeNumberField("files", contents.files);
    json.writeNumberField("textBytes", contents.textBytes);
    json.writeNumberField("indexBytes", contents.indexBytes);
    json.writeNumberField("skipped", contents.notices.getOrDefault(Notice.Kind.SKIPPED, 0L));
    json.writeNumberField("warnings", contents.notices.getOrDefault(Notice.Kind.WARNING, 0L));
    json.writeNumberField("errors", contents.notices.getOrDefault(Notice.Kind.ERROR, 0L));
  }

  private void writeLimits(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("limits");
    json.writeNumberField("requestBytes", Limits.REQUEST_BYTES);
    json.writeNumberField("maxQueries", limits.queries());
    json.writeNumberField("timeout", limits.timeout().toSeconds());
    json.writeNumberField("exportTimeout", limits.exportTimeout().toSeconds());
    json.writeEndObject();
  }
}
