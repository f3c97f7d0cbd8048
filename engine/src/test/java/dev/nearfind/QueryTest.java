package dev.nearfind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.InvalidQueryException.Reason;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class QueryTest {
  private static void assertRefused(
      ThrowingCallable build, Reason reason, int index, String words) {
    assertThatThrownBy(build)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            InvalidQueryException.class,
            e ->
                assertThat(List.of(e.reason(), e.patternIndex().orElse(-1)))
                    .isEqualTo(List.of(reason, index)));
  }

  @Test
  void aRepeatedPatternCountsOnce() {
    assertThat(Query.of("sun", "set", "sun", "\uD800").patterns())
        .containsExactly("sun", "set", "\uD800");
  }

  @Test
  void aShareOfTheLengthIsRoundedDownAndCountsCodePoints() {
    Query query = Query.of("abcd", "abcde", "😀".repeat(9)).withMaxErrorPercent(20);
    assertThat(IntStream.range(0, 3).map(query::maxErrors)).containsExactly(0, 1, 1);
  }

  @Test
  void refusalsNameTheCauseAndThePatternsPlaceAmongThoseGiven() {
    assertRefused(() -> Query.of(List.of()), Reason.NO_PATTERNS, -1, "no pattern");
    assertRefused(() -> Query.of("a", ""), Reason.EMPTY_PATTERN, 1, "empty");
    assertRefused(() -> Query.of("a").andNot("x", ""), Reason.EMPTY_PATTERN, -1, "empty");
    assertRefused(
        () -> Query.of("abc", "abc", "abc", "東京", "abc").withMaxErrors(2),
        Reason.PATTERN_TOO_SHORT,
        3,
        "'東京' is too short for k = 2");
    assertRefused(
        () -> Query.of("abc").withMaxErrors(-1), Reason.ERRORS_OUT_OF_RANGE, -1, "0 to 1,000");
    assertRefused(
        () -> Query.of("abc").withMaxErrorPercent(100), Reason.ERRORS_OUT_OF_RANGE, -1, "0 to 99%");
    assertRefused(
        () -> Query.of("ACGTN", "AC\u001BGX").matchingBothStrands(),
        Reason.NOT_NUCLEOTIDES,
        1,
        "'AC\\x1bGX'");
  }

  @Test
  void eachLimitHoldsUpToItselfAndNoFurther() {
    assertThat(Query.of("😀".repeat(65_536)).withMaxErrors(1000).maxErrors(0)).isEqualTo(1000);
    assertRefused(() -> Query.of("a".repeat(65_537)), Reason.PATTERN_TOO_LONG, 0, "65,536");
    assertRefused(
        () -> Query.of("a".repeat(2000)).withMaxErrors(1001),
        Reason.ERRORS_OUT_OF_RANGE,
        -1,
        "1,000");
    assertRefused(
        () -> Query.of("a".repeat(3000)).withMaxErrorPercent(50),
        Reason.ERRORS_OUT_OF_RANGE,
        0,
        "k = 1500");
    assertRefused(
        () -> Query.of(Collections.nCopies(10_000_001, "a")),
        Reason.TOO_MANY_PATTERNS,
        -1,
        "10 million");
  }
}
