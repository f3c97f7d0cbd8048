package dev.nearfind.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Algorithm;
import dev.nearfind.Query;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class QueryOptionTest {
  private static final Map<QueryOption, List<QueryOption>> INCLUDED =
      Map.of(
          QueryOption.ANY_ORDER, List.of(QueryOption.LOOSE),
          QueryOption.NAMES,
              List.of(QueryOption.LOOSE, QueryOption.ANY_ORDER, QueryOption.WHOLE_WORDS));

  private static final Query PLAIN = Query.of("ACGTACGTAC");

  private static List<String> sampleValues(QueryOption option) {
    return switch (option.kind()) {
      case SWITCH -> List.of("");
      case ERRORS, NUMBER -> List.of("2");
      case CHOICE -> List.of(option.choices().getLast());
      case TEXT -> List.of("GG");
      case PATTERNS -> List.of("TT", "CC");
    };
  }

  @Test
  void eachOptionSetsItselfAndNoOther() {
    for (QueryOption option : QueryOption.values()) {
      Query query = option.apply(PLAIN, sampleValues(option));
      assertThat(query.maxErrors(0)).isEqualTo(option == QueryOption.MAX_ERRORS ? 2 : 0);
      for (QueryOption other : QueryOption.values()) {
        if (INCLUDED.getOrDefault(option, List.of()).contains(other)) {
          assertThat(other.valuesIn(query)).isNotEmpty();
        } else if (other != option) {
          assertThat(other.valuesIn(query)).isEqualTo(other.valuesIn(PLAIN));
        } else if (option != QueryOption.MAX_ERRORS) {
          assertThat(option.valuesIn(query))
              .isEqualTo(sampleValues(option))
              .isNotEqualTo(option.valuesIn(PLAIN));
        }
      }
    }
  }

  @Test
  void eachOptionMakesADifferentQueryAndTheSameOneAgain() {
    Set<Query> queries = new HashSet<>(Set.of(PLAIN));
    for (QueryOption option : QueryOption.values()) {
      assertThat(queries.add(option.apply(PLAIN, sampleValues(option)))).as("%s", option).isTrue();
      assertThat(queries.add(option.apply(PLAIN, sampleValues(option)))).as("%s", option).isFalse();
      assertThat(option.apply(PLAIN, sampleValues(option))).isNotEqualTo(PLAIN);
    }
  }

  @Test
  void noTwoOptionsShareAFlagOrAField() {
    assertThat(Arrays.stream(QueryOption.values()).flatMap(option -> option.flags().stream()))
        .doesNotHaveDuplicates();
    assertThat(Arrays.stream(QueryOption.values()).map(QueryOption::field)).doesNotHaveDuplicates();
  }

  @Test
  void theLastValueCountsUnlessTheOptionRepeats() {
    QueryOptionValues values = new QueryOptionValues();
    values.add(QueryOption.MAX_ERRORS, "1");
    values.add(QueryOption.MAX_ERRORS, "35%");
    values.add(QueryOption.ALGORITHM, "Rabin-Karp");
    values.add(QueryOption.NOT, "e\u0301");
    values.add(QueryOption.NOT, "a\r\nb");
    Query query = values.applyTo(PLAIN);
    assertThat(query.maxErrors(0)).isEqualTo(3);
    assertThat(query.algorithm()).isEqualTo(Algorithm.RABIN_KARP);
    assertThat(query.notPatterns()).containsExactly("é", "a\nb");
  }

  @Test
  void aBadValueIsRefusedWhenItIsAdded() {
    QueryOptionValues values = new QueryOptionValues();
    for (String k : List.of("", "%", "two", "1.5", "2%%", "99999999999")) {
      assertThatThrownBy(() -> values.add(QueryOption.MAX_ERRORS, k))
          .hasMessage(
              "-k needs a number up to the limit of 1,000, or a share such as 20%, not '"
                  + k
                  + "'");
    }
    assertThatThrownBy(() -> values.add(QueryOption.DISTANCE, "far"))
        .hasMessage("--distance needs one of levenshtein, damerau, hamming, not 'far'");
    assertThatThrownBy(() -> values.add(QueryOption.NOT, ""))
        .hasMessage("--not needs a pattern that is not empty, not ''");
  }
}
