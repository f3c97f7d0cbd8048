package dev.nearfind.read.list;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.nearfind.files.ListOptions;
import dev.nearfind.read.io.StreamOpener;
import dev.nearfind.read.records.JsonRecordReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads a list from JSON or JSON Lines. Each object is a row, and each dotted path to a value is a
 * column. A first pass finds the columns, since any row may lack some.
 */
final class JsonListReader {
  /** The column of a row that is a string and not an object. */
  private static final String BARE_VALUE = "pattern";

  interface RowHandler {
    void row(long line, Map<String, List<String>> valuesByPath);
  }

  private JsonListReader() {}

  /** Reads UTF-8 text, which it opens twice. */
  static void read(StreamOpener text, ListOptions options, EntryCollector entries)
      throws IOException {
    Set<String> paths = new LinkedHashSet<>();
    forEachRow(text, (line, values) -> paths.addAll(values.keySet()));
    if (paths.isEmpty()) {
      return;
    }
    List<String> names = List.copyOf(paths);
    ListColumns columns =
        ListColumns.choose(names.stream().map(ListColumns::clean).toList(), options);
    forEachRow(
        text,
        (line, values) -> {
          List<String> patterns = new ArrayList<>();
          for (int column : columns.patterns()) {
            patterns.addAll(values.getOrDefault(names.get(column), List.of()));
          }
          String id = joined(values, names, columns.id());
          entries.addRow(line, id, patterns, joined(values, names, columns.k()));
        });
  }

  private static String joined(Map<String, List<String>> values, List<String> names, int column) {
    return column < 0 ? "" : String.join(" ", values.getOrDefault(names.get(column), List.of()));
  }

  static void forEachRow(StreamOpener text, RowHandler handler) throws IOException {
    Map<String, List<String>> values = new LinkedHashMap<>();
    try (JsonParser json = JsonRecordReader.JSON.createParser(text.open())) {
      for (JsonToken token; (token = json.nextToken()) != null; values.clear()) {
        boolean isOuterBracket =
            token == JsonToken.END_ARRAY
                || (token == JsonToken.START_ARRAY
                    && json.getParsingContext().getParent().inRoot());
        if (!isOuterBracket && token != JsonToken.VALUE_NULL) {
          long line = json.currentTokenLocation().getLineNr();
          collect(json, "", values);
          handler.row(line, values);
        }
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : "line " + e.getLocation().getLineNr() + ": ";
      // Only the first clause is shown: the rest is advice on Jackson's settings.
      throw new IOException(
          line + "bad JSON: " + e.getOriginalMessage().split(": | \\(|\n", 2)[0], e);
    }
  }

  private static void collect(JsonParser json, String path, Map<String, List<String>> values)
      throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      for (String name; (name = json.nextFieldName()) != null; ) {
        json.nextToken();
        collect(json, path.isEmpty() ? name : path + "." + name, values);
      }
    } else if (token == JsonToken.START_ARRAY) {
      if (json.nextToken() == JsonToken.END_ARRAY) {
        columnAt(path, values);
      }
      for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
        collect(json, path, values);
      }
    } else {
      columnAt(path, values).add(token == JsonToken.VALUE_NULL ? "" : json.getText());
    }
  }

  private static List<String> columnAt(String path, Map<String, List<String>> values) {
    return values.computeIfAbsent(path.isEmpty() ? BARE_VALUE : path, unused -> new ArrayList<>());
  }

  /** Returns the strings of a cell that is a JSON array of them, and any other cell as it is. */
  static List<String> stringsOrWhole(String cell) {
    List<String> strings = new ArrayList<>();
    try (JsonParser json = JsonRecordReader.JSON.createParser(cell)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.VALUE_STRING) {
        strings.add(json.getText());
      }
      boolean isArray = json.currentToken() == JsonToken.END_ARRAY && json.nextToken() == null;
      return isArray ? strings : List.of(cell);
    } catch (IOException notJson) {
      return List.of(cell);
    }
  }
}
