package dev.nearfind.cli.serve.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The fields of a JSON body or a query string. The type of each is checked when it is read. */
public final class RequestFields {
  /**
   * Each value is a String, a Boolean, a Long, a List of values, a nested RequestFields, a
   * Fraction, or the JsonToken of a null.
   */
  private final Map<String, Object> values;

  private final boolean untyped;
  private final Set<String> readNames = new TreeSet<>();

  /** A number that is not whole, or is too large for a long. */
  private record Fraction(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private RequestFields(Map<String, Object> values, boolean untyped) {
    this.values = values;
    this.untyped = untyped;
  }

  /** Reads a JSON object. A null is the same as no value. */
  static RequestFields ofJson(byte[] body) {
    try (JsonParser json = ApiJson.parser(body)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw ApiException.badRequest(
            "the body must be a JSON object, such as {\"patterns\":[\"marble\"],\"k\":1}");
      }
      RequestFields fields = objectOf(json);
      if (json.nextToken() != null) {
        throw ApiException.badRequest("the body goes on after its JSON object");
      }
      return fields;
    } catch (IOException e) {
      throw ApiException.badRequest("the body is not valid JSON" + whereAndWhy(e));
    }
  }

  private static String whereAndWhy(IOException e) {
    if (e instanceof JsonProcessingException json && json.getLocation() != null) {
      JsonLocation at = json.getLocation();
      // Only the first clause is shown: the rest is advice on Jackson's settings.
      String why = json.getOriginalMessage().split(": | \\(|\n", 2)[0];
      return " at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + why;
    }
    return "";
  }

  private static RequestFields objectOf(JsonParser json) throws IOException {
    Map<String, Object> values = new TreeMap<>();
    for (String name; (name = json.nextFieldName()) != null; ) {
      values.put(name, valueOf(json.nextToken(), json));
    }
    return new RequestFields(values, /* untyped= */ false);
  }

  private static Object valueOf(JsonToken token, JsonParser json) throws IOException {
    return switch (token) {
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> wholeNumber(json.getText());
      case START_ARRAY -> arrayOf(json);
      case START_OBJECT -> objectOf(json);
      default -> token;
    };
  }

  /** Some languages write every number with a fraction, so 1.0 is whole. */
  private static Object wholeNumber(String text) {
    try {
      return Long.valueOf(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
    } catch (NumberFormatException e) {
      return new Fraction(text);
    }
  }

  private static List<Object> arrayOf(JsonParser json) throws IOException {
    List<Object> values = new ArrayList<>();
    for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
      values.add(valueOf(token, json));
    }
    return values;
  }

  /** Reads the query string of a URL. */
  static RequestFields ofQuery(String query) {
    Map<String, Object> values = new TreeMap<>();
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      String name = decode(parts[0]);
      if (!pair.isEmpty() && values.put(name, parts.length > 1 ? decode(parts[1]) : "") != null) {
        throw ApiException.badRequest(ApiException.quote(name) + " is given twice");
      }
    }
    return new RequestFields(values, /* untyped= */ true);
  }

  private static String decode(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(ApiException.quote(text) + " has a malformed % escape");
    }
  }

  /** Returns a value whose type the caller checks. */
  public @Nullable Object any(String name) {
    readNames.add(name);
    Object value = values.get(name);
    return value == JsonToken.VALUE_NULL ? null : value;
  }

  public boolean flag(String name) {
    return switch (any(name)) {
      case null -> false;
      case Boolean flag -> flag;
      default -> throw mustBe(name, "true or false");
    };
  }

  public Optional<String> string(String name) {
    return switch (any(name)) {
      case null -> Optional.empty();
      case String text -> Optional.of(text);
      default -> throw mustBe(name, "a string");
    };
  }

  public List<String> strings(String name) {
    return switch (any(name)) {
      case null -> List.of();
      case List<?> list when list.stream().allMatch(String.class::isInstance) ->
          list.stream().map(String.class::cast).toList();
      default -> throw mustBe(name, "an array of strings");
    };
  }

  /** Returns a string as it is, and an array as JSON with each element on a line of its own. */
  public Optional<String> stringOrJsonArray(String name) {
    return switch (any(name)) {
      case null -> Optional.empty();
      case String text -> Optional.of(text);
      case List<?> list -> Optional.of(toJson(list, ",\n"));
      default -> throw mustBe(name, "an array or a string");
    };
  }

  public Optional<Long> number(String name, long min, long max) {
    Object value = any(name);
    if (value == null) {
      return Optional.empty();
    }
    Object typed = untyped ? wholeNumber(value.toString()) : value;
    if (typed instanceof Long number && number >= min && number <= max) {
      return Optional.of(number);
    }
    String top = max == Long.MAX_VALUE ? "" : String.format(Locale.ROOT, " to %,d", max);
    throw mustBe(name, "a whole number from " + min + top);
  }

  public <E extends Enum<E>> E choice(String name, E fallback) {
    String given = string(name).orElse(ApiJson.name(fallback));
    List<E> all = List.of(fallback.getDeclaringClass().getEnumConstants());
    return all.stream()
        .filter(constant -> ApiJson.name(constant).equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                mustBe(
                    name, "one of " + String.join(", ", all.stream().map(ApiJson::name).toList())));
  }

  public static ApiException mustBe(String name, String what) {
    return ApiException.badRequest("'" + name + "' must be " + what);
  }

  /** Refuses any field that has not been read, so that a misspelt option is not ignored. */
  public void refuseUnknown() {
    for (String name : values.keySet()) {
      if (!readNames.contains(name)) {
        throw ApiException.badRequest(
            "there is no field "
                + ApiException.quote(name)
                + "; the fields are "
                + String.join(", ", readNames));
      }
    }
  }

  /** Returns a hash of the values, without those with these names. */
  public long fingerprintWithout(String... names) {
    Map<String, Object> rest = new TreeMap<>(values);
    rest.keySet().removeAll(Set.of(names));
    return ByteBuffer.wrap(Sha256.of(toJson(new RequestFields(rest, untyped), ","))).getLong();
  }

  /** Returns a value as JSON, with this separator between its own elements if it is an array. */
  private static String toJson(Object value, String separator) {
    return switch (value) {
      case RequestFields object ->
          object.values.entrySet().stream()
              .map(field -> toJson(field.getKey(), ",") + ":" + toJson(field.getValue(), ","))
              .collect(joining(",", "{", "}"));
      case List<?> list ->
          list.stream().map(element -> toJson(element, ",")).collect(joining(separator, "[", "]"));
      case String text ->
          '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
      case JsonToken nullToken -> "null";
      default -> value.toString();
    };
  }
}
