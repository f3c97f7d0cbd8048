package dev.nearfind.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.xcontent.XContentParser;

/** Reads a query's JSON into maps and lists, and stops as soon as it is too large. */
final class BoundedJsonReader {
  private static final int MAX_DEPTH = 8;

  /** A list may have ids and further columns, so its JSON may be so many times the limit. */
  private static final int SIZE_FACTOR = 4;

  /** What a value or a name counts as beside its characters. */
  private static final int SIZE_PER_TOKEN = 4;

  private final XContentParser parser;
  private final QueryLimit limit;
  private long size;

  BoundedJsonReader(XContentParser parser, QueryLimit limit) {
    this.parser = parser;
    this.limit = limit;
  }

  /** Reads the object whose start is the current token. A null is the same as no value. */
  Map<String, Object> readObject() throws IOException {
    return readObject(0);
  }

  private Map<String, Object> readObject(int depth) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    while (parser.nextToken() == XContentParser.Token.FIELD_NAME) {
      String name = parser.currentName();
      count(name.length());
      parser.nextToken();
      Object value = readValue(depth + 1);
      if (value != null) {
        object.put(name, value);
      }
    }
    return object;
  }

  private @Nullable Object readValue(int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "the query is nested deeper than the limit of " + MAX_DEPTH);
    }
    XContentParser.Token token = parser.currentToken();
    count(token == XContentParser.Token.VALUE_STRING ? parser.textLength() : 0);
    return switch (token) {
      case START_OBJECT -> readObject(depth);
      case START_ARRAY -> readArray(depth);
      case VALUE_STRING -> parser.text();
      case VALUE_NUMBER -> parser.numberValue();
      case VALUE_BOOLEAN -> parser.booleanValue();
      case VALUE_NULL -> null;
      default -> throw new IllegalArgumentException("the query holds a value that is not JSON");
    };
  }

  private List<@Nullable Object> readArray(int depth) throws IOException {
    List<@Nullable Object> array = new ArrayList<>();
    while (parser.nextToken() != XContentParser.Token.END_ARRAY) {
      array.add(readValue(depth + 1));
    }
    return array;
  }

  private void count(int characters) {
    size += SIZE_PER_TOKEN + characters;
    limit.check(size / SIZE_FACTOR);
  }
}
