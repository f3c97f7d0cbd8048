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
import dev.nearfind.frontend.list.ColumnRoles;
import dev.nearfind.frontend.list.ListTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code POST /api/list}: reads the list file in the body, and returns it as a table. */
public record ListRoute(QueryLimiter limiter, ServerLimits limits) implements Route {
  private enum Details {
    FALSE,
    TRUE
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    byte[] body;
    try (QueryPermit permit = limiter.admit(limits.timeout(), exchange::clientHasGone)) {
      byte[] file = exchange.bytes(permit::check);
      RequestFields fields = exchange.parameters();
      // The name is only looked at for its extension, and never opened.
      String name = fields.string("name").orElse("list").replaceAll("\\p{Cntrl}", "?");
      ListTable.Layout layout = fields.choice("layout", ListTable.Layout.AUTO);
      long headerLine = fields.number("headerRow", 1, ListTable.MAX_HEADER_LINE).orElse(0L);
      ListTable.Choices choices =
          new ListTable.Choices(layout, headerLine, fields.string("sheet").orElse(null));
      boolean details = fields.choice("details", Details.FALSE) == Details.TRUE;
      fields.refuseUnknown();
      List<String> warnings = new ArrayList<>();
      try {
        ListTable table = ListTable.read(file, name, choices, warnings::add);
        body =
            ApiJson.object(
                json -> {
                  write(json, table, warnings);
                  if (details) {
                    writeDetails(json, table);
                  }
                });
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

  private static void writeDetails(JsonGenerator json, ListTable table) throws IOException {
    ColumnRoles guess = new ColumnRoles(table);
    ListTable.Origin origin = table.origin();
    json.writeFieldName("roles");
    writeStrings(json, guess.roles().stream().map(ApiJson::name).toList());
    json.writeObjectFieldStart("doubts");
    json.writeFieldName("table");
    writeStrings(json, origin.doubts());
    json.writeFieldName("roles");
    writeStrings(json, guess.doubts());
    json.writeEndObject();
    json.writeNumberField("headerRow", origin.headerLine());
    json.writeObjectFieldStart("firstRows");
    for (Map.Entry<Long, String> row : origin.firstRows().entrySet()) {
      json.writeStringField(row.getKey().toString(), row.getValue());
    }
    json.writeEndObject();
    json.writeStringField("sheet", origin.sheet());
    json.writeFieldName("sheets");
    writeStrings(json, origin.sheets());
  }

  private static void writeStrings(JsonGenerator json, List<String> strings) throws IOException {
    json.writeArray(strings.toArray(String[]::new), 0, strings.size());
  }
}
