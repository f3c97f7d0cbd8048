package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.HttpExchange;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.QueryPermit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.frontend.list.ListTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code POST /api/list}: reads the list file in the body, and returns it as a table. */
public record ListRoute(QueryLimiter limiter, ServerLimits limits) implements Route {
  @Override
  public void answer(HttpExchange exchange) throws IOException {
    byte[] body;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      byte[] file = exchange.bytes(permit::check);
      RequestFields fields = exchange.parameters();
      // The name is only looked at for its extension, and never opened.
      String name = fields.string("name").orElse("list").replaceAll("\\p{Cntrl}", "?");
      ListTable.Layout layout = fields.choice("layout", ListTable.Layout.AUTO);
      fields.refuseUnknown();
      List<String> warnings = new ArrayList<>();
      try {
        ListTable table = ListTable.read(file, name, layout, warnings::add);
        body = ApiJson.object(json -> write(json, table, warnings));
      } catch (IOException e) {
        throw ApiException.badRequest(String.valueOf(e.getMessage()));
      }
    }
    exchange.send(ApiJson.TYPE, body);
  }

  private static void write(JsonGenerator json, ListTable table, List<String> warnings)
      throws IOException {
    json.writeStringField("layout", ApiJson.name(table.layout()));
    json.writeFieldName("columns");
    writeStrings(json, table.columns());
    json.writeArrayFieldStart("rows");
    for (List<List<String>> row : table.rows()) {
      json.writeStartArray();
      for (List<String> values : row) {
        if (values.size() > 1) {
          writeStrings(json, values);
        } else {
          json.writeString(values.isEmpty() ? "" : values.getFirst());
        }
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    if (!warnings.isEmpty()) {
      json.writeFieldName("warnings");
      writeStrings(json, warnings);
    }
  }

  private static void writeStrings(JsonGenerator json, List<String> strings) throws IOException {
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
