package dev.nearfind.read.list;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.nearfind.files.ListOptions;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.StreamOpener;
import dev.nearfind.read.records.JsonRecordReader;
import dev.nearfind.text.MessageQuoting;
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
  /** The path of a row that is a string and not an object. */
  private static final String BARE_VALUE = "";

  interface RowHandler {
    void row(long line, Map<String, List<String>> valuesByPath);
  }

  private final List<String> paths;
  private final ListColumns columns;
  private final EntryCollector entries;
  private final NoticeReporter report;
  private boolean warnsOfOtherColumn;

  private JsonListReader(
      List<String> paths, ListOptions options, EntryCollector entries, NoticeReporter report) {
    this.paths = paths;
    this.entries = entries;
    this.report = report;
    columns = entries.chooseColumns(paths.stream().map(JsonListReader::columnName).toList());
    warnsOfOtherColumn = options.patternColumns().isEmpty();
  }

  /** Returns the name under which a user sees and chooses a path. */
  static String columnName(String path) {
    return path.equals(BARE_VALUE) ? "pattern" : ListColumns.clean(path);
  }

  /** Reads UTF-8 text, which it opens twice. */
  static void read(
      StreamOpener text, ListOptions options, EntryCollector entries, NoticeReporter report)
      throws IOException {
    Set<String> paths = new LinkedHashSet<>();
    forEachRow(text, (line, values) -> paths.addAll(values.keySet()));
    if (paths.isEmpty()) {
      return;
    }
    // Strings among objects are patterns too, but have no say in the choice of a column.
    if (paths.size() > 1) {
      paths.remove(BARE_VALUE);
    }
    JsonListReader reader = new JsonListReader(List.copyOf(paths), options, entries, report);
    forEachRow(text, reader::addRow);
  }

  private void addRow(long line, Map<String, List<String>> values) {
    List<String> patterns = new ArrayList<>();
    if (values.size() == 1 && values.containsKey(BARE_VALUE)) {
      values.values().forEach(patterns::addAll);
    } else {
      columns.patterns().forEach(column -> patterns.addAll(valuesIn(column, values)));
    }
    if (patterns.isEmpty() && warnsOfOtherColumn) {
      warnOfOtherColumn(line, values.keySet());
    }
    entries.addRow(
        line,
        patterns,
        column ->
            String.join(
                column == columns.id() || column == columns.k() ? " " : "; ",
                valuesIn(column, values)));
  }

  /** Returns a row's values in a column, whose name the row may write in another case. */
  private List<String> valuesIn(int column, Map<String, List<String>> values) {
    if (column < 0) {
      return List.of();
    }
    String path = paths.get(column);
    List<String> exact = values.get(path);
    return exact != null
        ? exact
        : values.entrySet().stream()
            .filter(other -> other.getKey().equalsIgnoreCase(path))
            .findFirst()
            .map(Map.Entry::getValue)
            .orElse(List.of());
  }

  private void warnOfOtherColumn(long line, Set<String> pathsOfRow) {
    String chosen = paths.get(columns.patterns().getFirst());
    for (String path : pathsOfRow) {
      if (warnsOfOtherColumn
          && ListColumns.isDefaultForPatterns(path)
          && !path.equalsIgnoreCase(chosen)) {
        warnsOfOtherColumn = false;
        report.warning(
            "rows with "
                + MessageQuoting.of(path)
                + " but no "
                + MessageQuoting.of(chosen)
                + " are left out, as on line "
                + line
                + "; give --list-pattern for each column");
      }
    }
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
    return values.computeIfAbsent(path, unused -> new ArrayList<>());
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
