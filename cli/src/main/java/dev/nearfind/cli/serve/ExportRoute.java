package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results.Outcome;
import dev.nearfind.cli.output.CsvHitWriter;
import dev.nearfind.cli.output.JsonHitWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;

/** {@code POST /api/export}: all matches as they are found, as the command line writes them. */
record ExportRoute(LiveIndex index, Admission admission, Limits limits) implements Route {
  private static final int BUFFER_BYTES = 32 << 10;

  /** Matches that come slowly are sent before they fill the buffer. */
  private static final long FLUSH_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private enum Format {
    JSONL("application/x-ndjson"),
    CSV("text/csv; charset=utf-8");

    private final String type;

    Format(String type) {
      this.type = type;
    }
  }

  private interface Rows {
    void write(Hit hit) throws IOException;
  }

  @Override
  public void answer(Exchange exchange) throws IOException {
    try (Ticket ticket = admission.admit(limits.exportTimeout(), exchange::clientHasGone)) {
      RequestFields fields = exchange.body(ticket);
      Format format = fields.choice("format", Format.JSONL);
      boolean alignment = fields.flag("alignment");
      SearchRequest request = SearchRequest.of(fields);
      try (Commit commit = index.latest();
          Scroll scroll = new Scroll(commit, request)) {
        ticket.govern(scroll.results());
        exchange.header(
            "Content-Disposition", "attachment; filename=nearfind." + Json.name(format));
        OutputStream out = new BufferedOutputStream(exchange.stream(format.type), BUFFER_BYTES);
        Rows rows =
            format == Format.CSV ? csv(out, request.query(), alignment) : jsonLines(out, alignment);
        try {
          copy(scroll, rows, out);
          if (scroll.results().outcome() == Outcome.CANCELLED) {
            throw ticket.refusal();
          }
        } catch (RuntimeException | OutOfMemoryError e) {
          out.write(lastLine(format, ApiException.of(e)));
          out.flush();
          throw e;
        }
        out.close();
      }
    }
  }

  private static Rows csv(OutputStream out, Query query, boolean alignment) throws IOException {
    CsvHitWriter csv = new CsvHitWriter(query.matchesBothStrands(), alignment);
    out.write((CsvHitWriter.BYTE_ORDER_MARK + csv.header()).getBytes(UTF_8));
    return hit -> out.write(csv.row(hit).getBytes(UTF_8));
  }

  private static Rows jsonLines(OutputStream out, boolean alignment) throws IOException {
    JsonGenerator json = JsonHitWriter.generator(out);
    return hit -> {
      json.writeStartObject();
      JsonHitWriter.writeFields(json, hit, alignment);
      json.writeEndObject();
      json.writeRaw('\n');
      json.flush();
    };
  }

  private static void copy(Scroll scroll, Rows rows, OutputStream out) throws IOException {
    for (long flushed = System.nanoTime(); scroll.hasNext(); ) {
      rows.write(scroll.next());
      if (System.nanoTime() - flushed > FLUSH_NANOS) {
        out.flush();
        flushed = System.nanoTime();
      }
    }
  }

  /** The status has gone by now, and a file that was saved must still show that it is not whole. */
  private static byte[] lastLine(Format format, ApiException why) {
    String message = String.valueOf(why.getMessage()).replace("\"", "\"\"");
    return format == Format.CSV
        ? ("\"INCOMPLETE: " + message + "\"\r\n").getBytes(UTF_8)
        : why.toJson();
  }
}
