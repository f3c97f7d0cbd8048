package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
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

/** The named values of a request, checked as they are asked for. */
final class RequestFields {
  /** Each is a String, a Boolean, a Long, a Strings, or a token that no field may have. */
  private final Map<String, Object> values;

  private final boolean untyped;
  private final Set<String> known = new TreeSet<>();

  private record Strings(List<String> list) {}

  private RequestFields(Map<String, Object> values, boolean untyped) {
    this.values = values;
    this.untyped = untyped;
  }

  /** Reads a JSON object. A null is the same as no value. */
  static RequestFields ofJson(byte[] body) {
    Map<String, Object> values = new TreeMap<>();
    try (JsonParser json = Json.parser(body)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw ApiException.badRequest(
            "the body must be a JSON object, such as {\"patterns\":[\"marble\"],\"k\":1}");
      }
      for (String name; (name = json.nextFieldName()) != null; ) {
        values.put(name, valueOf(json));
      }
      if (json.nextToken() != null) {
        throw ApiException.badRequest("the body goes on after its JSON object");
      }
    } catch (IOException e) {
      throw ApiException.badRequest("the body is not valid JSON" + whereAndWhy(e));
    }
    return new RequestFields(values, /* untyped= */ false);
  }

  private static String whereAndWhy(IOException e) {
    if (e instanceof JsonProcessingException json && json.getLocation() != null) {
      JsonLocation at = json.getLocation();
      // What follows the first clause is advice on Jackson's settings.
      String why = json.getOriginalMessage().split(": | \\(|\n", 2)[0];
      return " at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + why;
    }
    return "";
  }

  private static Object valueOf(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    return switch (token) {
      case VALUE_STRING -> json.getText();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> wholeNumber(json.getText());
      case START_ARRAY -> stringsOf(json);
      default -> {
        json.skipChildren();
        yield token;
      }
    };
  }

  /** Some languages write every number with a fraction, so 1.0 is whole. */
  private static Object wholeNumber(String text) {
    try {
      return Long.valueOf(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text);
    } catch (NumberFormatException e) {
      return JsonToken.VALUE_NUMBER_FLOAT;
    }
  }

  private static Object stringsOf(JsonParser json) throws IOException {
    List<String> list = new ArrayList<>();
    boolean mixed = false;
    for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; json.skipChildren()) {
      mixed |= token != JsonToken.VALUE_STRING;
      list.add(json.getText());
    }
    return mixed ? JsonToken.START_ARRAY : new Strings(list);
  }

  /** Reads the query of an address. */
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
  @Nullable Object any(String name) {
    known.add(name);
    Object value = values.get(name);
    return value == JsonToken.VALUE_NULL ? null : value;
  }

  boolean flag(String name) {
    return switch (any(name)) {
      case null -> false;
      case Boolean flag -> flag;
      default -> throw mustBe(name, "true or false");
    };
  }

  Optional<String> string(String name) {
    return switch (any(name)) {
      case null -> Optional.empty();
      case String text -> Optional.of(text);
      default -> throw mustBe(name, "a string");
    };
  }

  List<String> strings(String name) {
    return switch (any(name)) {
      case null -> List.of();
      case Strings strings -> strings.list;
      default -> throw mustBe(name, "an array of strings");
    };
  }

  Optional<Long> number(String name, long min, long max) {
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

  <E extends Enum<E>> E choice(String name, E fallback) {
    String given = string(name).orElse(Json.name(fallback));
    List<E> all = List.of(fallback.getDeclaringClass().getEnumConstants());
    return all.stream()
        .filter(constant -> Json.name(constant).equals(given))
        .findFirst()
        .orElseThrow(
            () ->
                mustBe(name, "one of " + String.join(", ", all.stream().map(Json::name).toList())));
  }

  static ApiException mustBe(String name, String what) {
    return ApiException.badRequest("'" + name + "' must be " + what);
  }

  /** Refuses any field that nobody has asked for: a misspelt option must not pass in silence. */
  void refuseUnknown() {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw ApiException.badRequest(
            "there is no field "
                + ApiException.quote(name)
                + "; the fields are "
                + String.join(", ", known));
      }
    }
  }

  /** Returns a hash of the values, without those with these names. */
  long fingerprintWithout(String... names) {
    Map<String, Object> rest = new TreeMap<>(values);
    rest.keySet().removeAll(Set.of(names));
    return ByteBuffer.wrap(Digests.of(rest.toString())).getLong();
  }
}
