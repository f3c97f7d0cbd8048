package dev.nearfind.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.Query;
import java.lang.reflect.Method;
import java.util.stream.IntStream;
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

  /** Goes by reflection, so that an option that is added to Query cannot be forgotten here. */
  @Test
  void carriesEveryOption() throws ReflectiveOperationException {
    Query plain =
        Query.of("ACGT").withDistance(Distance.HAMMING).withAlgorithm(Algorithm.KMP).andNot("x");
    for (Method option : Query.class.getMethods()) {
      if (option.getReturnType() == Query.class && option.getParameterCount() == 0) {
        Query query = (Query) option.invoke(plain);
        Query copy = new PackedQuery(query).unpack();
        for (Method getter : Query.class.getMethods()) {
          if (getter.getDeclaringClass() == Query.class
              && getter.getReturnType() != Query.class
              && getter.getParameterCount() == 0) {
            assertThat(getter.invoke(copy)).as(getter.getName()).isEqualTo(getter.invoke(query));
          }
        }
      }
    }
  }
}
