package dev.nearfind.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.option.QueryOption;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class PackedQueryTest {
  @Test
  void carriesAMillionPatternsWithTheirErrorsInFourBytesMoreForEach() {
    Query query =
        Query.of(IntStream.range(1_000_000, 2_000_000).mapToObj(Integer::toString).toList())
            .withMaxErrors(pattern -> Integer.parseInt(pattern) % 7);
    byte[] bytes = SerializationUtils.serialize(new PackedQuery(query));
    Query copy = SerializationUtils.<PackedQuery>deserialize(bytes).unpack();
    assertThat(bytes.length).isLessThan(1_000_000 * (7 + 4) + 1_000);
    assertThat(copy.patterns().equals(query.patterns())).isTrue();
    assertThat(IntStream.range(0, 1_000_000).filter(i -> copy.maxErrors(i) != query.maxErrors(i)))
        .isEmpty();
  }

  @Test
  void carriesAnyString() {
    Query query =
        Query.of("\uD83D", "\0", "日".repeat(21_845), "😀".repeat(Query.MAX_PATTERN_LENGTH), "z");
    assertThat(new PackedQuery(query).unpack().patterns()).isEqualTo(query.patterns());
  }

  /** Uses reflection, so that it fails if Query gains an option that the table lacks. */
  @Test
  void carriesEveryOption() throws ReflectiveOperationException {
    Query listed =
        Query.ofEntries(List.of(ListEntry.of("a", "ACGTAC"), ListEntry.of("", "ACGTAC")));
    int options = 0;
    for (Query plain : List.of(Query.of("ACGTAC"), listed)) {
      for (Method option : Query.class.getMethods()) {
        if (option.getReturnType() == Query.class && !Modifier.isStatic(option.getModifiers())) {
          Object[] arguments =
              Stream.of(option.getParameterTypes()).map(type -> sample(option, type)).toArray();
          Query query = (Query) option.invoke(plain, arguments);
          assertThat(state(query)).as(option.getName()).isNotEqualTo(state(plain));
          assertThat(state(new PackedQuery(query).unpack())).isEqualTo(state(query));
          options++;
        }
      }
    }
    assertThat(options).isGreaterThanOrEqualTo(2 * QueryOption.values().length);
  }

  /** Returns an argument that differs from the default. */
  private static Object sample(Method option, Class<?> type) {
    if (type.isEnum()) {
      return type.getEnumConstants()[1];
    }
    Map<Class<?>, Object> samples =
        Map.of(
            int.class,
            option.getName().endsWith("Percent") ? 50 : 2,
            String.class,
            "GG",
            String[].class,
            new String[] {"GG", "TT"},
            ToIntFunction.class,
            (ToIntFunction<String>) pattern -> 1);
    return Objects.requireNonNull(samples.get(type), "no sample of " + type);
  }

  /** Returns what each getter gives, for the first pattern where it takes an index. */
  private static Map<String, Object> state(Query query) throws ReflectiveOperationException {
    Map<String, Object> state = new TreeMap<>();
    for (Method getter : Query.class.getMethods()) {
      if (getter.getDeclaringClass() == Query.class && getter.getReturnType() != Query.class) {
        Object[] arguments = getter.getParameterCount() == 0 ? new Object[0] : new Object[] {0};
        state.put(getter.getName(), getter.invoke(query, arguments));
      }
    }
    return state;
  }
}
