package dev.nearfind.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.index.ListFile;
import dev.nearfind.option.InvalidOptionException;
import dev.nearfind.option.QueryOption;
import dev.nearfind.option.QueryOptionValues;
import dev.nearfind.option.TypedText;
import dev.nearfind.text.MessageQuoting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.XContentFactory;

/** Turns the fields of a query, which have the names of the HTTP API, into a {@link Query}. */
final class QueryFields {
  private final Map<String, Object> values;
  private final Set<String> readNames = new TreeSet<>(Set.of("boost", "_name"));

  private QueryFields(Map<String, Object> values) {
    this.values = values;
  }

  /**
   * Returns the query for some fields.
   *
   * @throws IllegalArgumentException if a field is unknown or has a bad value
   */
  static Query toQuery(Map<String, Object> values) throws IOException {
    return new QueryFields(values).read();
  }

  private Query read() throws IOException {
    QueryOptionValues options = readOptions();
    List<String> patterns = strings("patterns").stream().map(TypedText::normalize).toList();
    ListOptions listOptions = readListOptions(options);
    Object list = any("list");
    refuseUnknown();
    if (list == null) {
      if (patterns.isEmpty()) {
        throw mustBe("patterns", "an array of at least one string");
      }
      return options.applyTo(Query.of(patterns));
    }
    ListFile file = readList(list, listOptions);
    List<ListEntry> entries = new ArrayList<>();
    patterns.forEach(pattern -> entries.add(ListEntry.of("", pattern)));
    file.forEach(entries::add);
    try {
      return options.applyTo(Query.ofEntries(entries));
    } catch (InvalidQueryException e) {
      if (e.patternIndex().orElse(-1) >= patterns.size()) {
        file.check(options::applyTo);
      }
      throw e;
    }
  }

  private QueryOptionValues readOptions() {
    QueryOptionValues options = new QueryOptionValues();
    for (QueryOption option : QueryOption.values()) {
      try {
        valuesOf(option).forEach(value -> options.add(option, value));
      } catch (InvalidOptionException e) {
        throw mustBe(option.field(), e.expected());
      }
    }
    return options;
  }

  private List<String> valuesOf(QueryOption option) {
    String name = option.field();
    Object value = any(name);
    if (value == null) {
      return List.of();
    }
    return switch (option.kind()) {
      case SWITCH -> {
        if (!(value instanceof Boolean on)) {
          throw mustBe(name, "true or false");
        }
        yield on ? List.of("") : List.of();
      }
      case CHOICE, TEXT -> string(name).stream().toList();
      case PATTERNS -> strings(name);
      // The option checks a number itself. Some languages write every number with a fraction.
      default -> List.of(value.toString().replaceFirst("\\.0$", ""));
    };
  }

  private ListOptions readListOptions(QueryOptionValues options) {
    ListOptions list = ListOptions.defaults().withPatternColumns(strings("listPattern"));
    list = string("listId").map(list::withIdColumn).orElse(list);
    list = string("listSeparator").map(list::withSeparator).orElse(list);
    return options.areLoose() ? list.forLooseMatching() : list;
  }

  /** A response has no place for warnings, so an entry that would be left out is refused. */
  private static ListFile readList(Object list, ListOptions options) throws IOException {
    String text =
        switch (list) {
          case String table -> table;
          case List<?> array -> toJson(array);
          default -> throw mustBe("list", "an array or a string");
        };
    // The byte-order mark makes it UTF-8 text, so it is never taken for a workbook or an archive.
    byte[] bytes = (text.startsWith("\uFEFF") ? text : "\uFEFF" + text).getBytes(UTF_8);
    List<Notice> notices = new ArrayList<>();
    ListFile file;
    try {
      file = ListFile.read(new ByteArrayInputStream(bytes), "list", options, notices::add);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    if (!notices.isEmpty()) {
      throw new IllegalArgumentException(notices.getFirst().toString());
    }
    return file;
  }

  /** Puts each element on a line of its own, so that a message can name it by its line. */
  private static String toJson(List<?> array) throws IOException {
    StringJoiner json = new StringJoiner(",\n", "[", "]");
    for (Object element : array) {
      json.add(XContentFactory.jsonBuilder().value(element).toString());
    }
    return json.toString();
  }

  private @Nullable Object any(String name) {
    readNames.add(name);
    return values.get(name);
  }

  private Optional<String> string(String name) {
    return switch (any(name)) {
      case null -> Optional.empty();
      case String text -> Optional.of(text);
      default -> throw mustBe(name, "a string");
    };
  }

  private List<String> strings(String name) {
    return switch (any(name)) {
      case null -> List.of();
      case List<?> list when list.stream().allMatch(String.class::isInstance) ->
          list.stream().map(String.class::cast).toList();
      default -> throw mustBe(name, "an array of strings");
    };
  }

  private void refuseUnknown() {
    for (String name : values.keySet()) {
      if (!readNames.contains(name)) {
        throw new IllegalArgumentException(
            "there is no field "
                + MessageQuoting.of(name)
                + "; the fields are "
                + String.join(", ", readNames));
      }
    }
  }

  static IllegalArgumentException mustBe(String name, String what) {
    return new IllegalArgumentException("'" + name + "' must be " + what);
  }
}
