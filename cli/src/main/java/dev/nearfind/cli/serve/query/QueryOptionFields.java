package dev.nearfind.cli.serve.query;

import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.option.InvalidOptionException;
import dev.nearfind.option.QueryOption;
import dev.nearfind.option.QueryOptionValues;
import java.util.List;

/** Reads the field of each {@link QueryOption} from a request. */
final class QueryOptionFields {
  private QueryOptionFields() {}

  static QueryOptionValues read(RequestFields fields) {
    QueryOptionValues values = new QueryOptionValues();
    for (QueryOption option : QueryOption.values()) {
      try {
        valuesOf(option, fields).forEach(value -> values.add(option, value));
      } catch (InvalidOptionException e) {
        throw RequestFields.mustBe(option.field(), e.expected());
      }
    }
    return values;
  }

  private static List<String> valuesOf(QueryOption option, RequestFields fields) {
    String name = option.field();
    return switch (option.kind()) {
      case SWITCH -> fields.flag(name) ? List.of("") : List.of();
      case ERRORS, NUMBER -> {
        Object numberOrString = fields.any(name);
        yield numberOrString == null ? List.of() : List.of(numberOrString.toString());
      }
      case CHOICE, TEXT -> fields.string(name).stream().toList();
      case PATTERNS -> fields.strings(name);
    };
  }
}
