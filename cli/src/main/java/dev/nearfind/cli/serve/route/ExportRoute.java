package dev.nearfind.cli.serve.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.Hit;
import dev.nearfind.Results.Outcome;
import dev.nearfind.cli.output.CsvHitWriter;
import dev.nearfind.cli.output.JsonHitWriter;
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
import dev.nearfind.cli.serve.query.ResumableSearch;
import dev.nearfind.cli.serve.query.SearchRequest;
import dev.nearfind.frontend.output.HitColumns;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** {@code POST /api/export}: all matches as they are found, as the command line writes them. */
public record ExportRoute(
    LiveIndex index, List<Path> corpus, QueryLimiter limiter, ServerLimits limits)
    implements Route {
  private static final int BUFFER_BYTES = 32 << 10;

  /** The buffer is flushed this often, so that a slow search still shows its matches early. */
  private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private enum Format {
    JSONL("application/x-ndjson"),
    CSV("text/csv; charset=utf-8");

    private final String type;

    Format(String type) {
      this.type = type;
    }
  }

  private interface RowWriter {
    void write(Hit hit) throws IOException;
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    try (QueryPermit permit = limiter.admit(limits.exportTimeout(), exchange::clientHasGone)) {
      RequestFields fields = exchange.body(permit::check);
      Format format = fields.choice("format", Format.JSONL);
      boolean alignment = fields.flag("alignment");
      SearchRequest request = SearchRequest.of(fields, corpus);
      try (OpenCommit commit = index.latest();
          ResumableSearch search = new ResumableSearch(commit, request)) {
        permit.attach(search.results());
        exchange.header(
            "Content-Disposition", "attachment; filename=nearfind." + ApiJson.name(format));
        SearchCaveats.of(request, commit, /* anyMatch= */ false).writeHeaders(exchange);
        OutputStream out = new BufferedOutputStream(exchange.stream(format.type), BUFFER_BYTES);
        HitColumns hitFields = request.hitFields(alignment);
        RowWriter rows = format == Format.CSV ? csv(out, hitFields) : jsonLines(out, hitFields);
        try {
          copy(search, rows, out);
          if (search.results().outcome() == Outcome.CANCELLED) {
            throw permit.stopError();
          }
        } catch (RuntimeException | OutOfMemoryError e) {
          out.write(lastLine(format, ApiException.of(e, index.environment())));
          out.flush();
          throw e;
        }
        out.close();
      }
    }
  }

  private static RowWriter csv(OutputStream out, HitColumns fields) throws IOException {
    CsvHitWriter csv = new CsvHitWriter(fields);
    out.write((CsvHitWriter.BYTE_ORDER_MARK + csv.header()).getBytes(UTF_8));
    return hit -> out.write(csv.row(hit).getBytes(UTF_8));
  }

  private static RowWriter jsonLines(OutputStream out, HitColumns fields) throws IOException {
    JsonGenerator json = JsonHitWriter.generator(out);
    return hit -> {
      json.writeStartObject();
      JsonHitWriter.writeFields(json, hit, fields);
      json.writeEndObject();
      json.writeRaw('\n');
      json.flush();
    };
  }

  private static void copy(ResumableSearch search, RowWriter rows, OutputStream out)
      throws IOException {
    for (long flushed = System.nanoTime(); search.hasNext(); ) {
      rows.write(search.next());
      if (System.nanoTime() - flushed > FLUSH_NANOS) {
        out.flush();
        flushed = System.nanoTime();
      }
    }
  }

  /** Returns the line that marks an export as incomplete. The status 200 has already been sent. */
  private static byte[] lastLine(Format format, ApiException why) {
    String message = String.valueOf(why.getMessage()).replace("\"", "\"\"");
    return format == Format.CSV
        ? ("\"INCOMPLETE: " + message + "\"\r\n").getBytes(UTF_8)
        : why.toJson();
  }
}
