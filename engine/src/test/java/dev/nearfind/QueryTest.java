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
  void anEntryCountsOnceForEachIdAndKeepsItsOwnK() {
    Query query =
        Query.ofEntries(
                List.of(
                    ListEntry.of("1", "marble"),
                    ListEntry.of("2", "marble").withMaxErrors(0),
                    ListEntry.of("3", "ox").withMaxErrors(1),
                    ListEntry.of("1", "marble").withMaxErrors(1),
                    ListEntry.of("2", "marble").withMaxErrors(3),
                    ListEntry.of("", "marble")))
            .withMaxErrors(2);
    assertThat(query.patterns()).containsExactly("marble", "marble", "ox", "marble");
    assertThat(IntStream.range(0, 4).mapToObj(query::patternId)).containsExactly("1", "2", "3", "");
    assertThat(IntStream.range(0, 4).map(query::maxErrors)).containsExactly(2, 3, 1, 2);
    assertThat(IntStream.range(0, 4).map(query.withMaxErrors(0)::maxErrors))
        .containsExactly(1, 3, 1, 0);
    ListEntry ox = ListEntry.of("1", "ox");
    assertRefused(
        () -> Query.ofEntries(List.of(ox, ox, ox.withMaxErrors(2))),
        Reason.PATTERN_TOO_SHORT,
        2,
        "'ox' is too short for k = 2");
  }

  @Test
  void codesAndStrandsNeedNucleotidesInAnyOrderOfCalls() {
    Query primer = Query.of("ACGu", "RYN");
    assertThat(primer.matchingIupacCodes().followedBy("nGG").followingText()).isEqualTo("nGG");
    assertThat(primer.precededBy("Mr ").precedingText()).isEqualTo("Mr ");
    assertRefused(
        () -> Query.of("ACG", "AC-G").matchingIupacCodes(), Reason.NOT_NUCLEOTIDES, 1, "'AC-G'");
    for (ThrowingCallable build :
        List.<ThrowingCallable>of(
            () -> primer.matchingIupacCodes().followedBy("XGG"),
            () -> primer.precededBy("XGG").matchingIupacCodes(),
            () -> primer.followedBy("XGG").matchingBothStrands(),
            () -> primer.matchingBothStrands().precededBy("XGG"),
            () -> primer.andNot("XGG").matchingIupacCodes(),
            () -> primer.matchingIupacCodes().andNot("XGG"))) {
      assertRefused(build, Reason.NOT_NUCLEOTIDES, -1, "'XGG'");
    }
    assertRefused(
        () -> primer.precededBy("A".repeat(65_537)), Reason.PATTERN_TOO_LONG, -1, "65,536");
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

  @Test
  void queriesAreEqualIfTheirPatternsIdsErrorsAndOptionsAre() {
    Query query = Query.of("marble", "quartz").withMaxErrors(1).ignoringCase();
    Query same = Query.of("marble", "quartz", "marble").ignoringCase().withMaxErrorPercent(20);
    assertThat(query).isEqualTo(same).hasSameHashCodeAs(same);
    assertThat(query)
        .isNotEqualTo(Query.of("quartz", "marble").withMaxErrors(1).ignoringCase())
        .isNotEqualTo(query.withMaxErrors(pattern -> pattern.equals("quartz") ? 2 : 1));
    Query listed = Query.ofEntries(List.of(ListEntry.of("1", "marble")));
    assertThat(listed)
        .isEqualTo(Query.ofEntries(List.of(ListEntry.of("1", "marble"))))
        .isNotEqualTo(Query.ofEntries(List.of(ListEntry.of("2", "marble"))))
        .isNotEqualTo(Query.of("marble"));
  }

  @Test
  void listEntriesAreEqualByValue() {
    assertThat(ListEntry.of("7", "marble").withMaxErrors(0))
        .isEqualTo(ListEntry.of("7", "marble").withMaxErrors(0))
        .hasSameHashCodeAs(ListEntry.of("7", "marble").withMaxErrors(0))
        .isNotEqualTo(ListEntry.of("7", "marble"))
        .isNotEqualTo(ListEntry.of("8", "marble").withMaxErrors(0))
        .isNotEqualTo(ListEntry.of("7", "garble").withMaxErrors(0));
  }

  @Test
  void toStringNamesEveryOptionThatIsSet() {
    assertThat(Query.of("marble").andNot()).hasToString("Query['marble' with k = 0]");
    Query query =
        Query.ofEntries(List.of(ListEntry.of("7", "marble"), ListEntry.of("8", "slate")))
            .withMaxErrors(1)
            .ignoringCase()
            .matchingInAnyOrder()
            .withDistance(Distance.DAMERAU)
            .withAlgorithm(Algorithm.RABIN_KARP)
            .andNot("a\nb", "draft")
            .precededBy("x")
            .followedBy("y");
    assertThat(query)
        .hasToString(
            "Query['marble' (id '7') with k = 1 and 1 more; ignore case, loose, any order,"
                + " distance damerau, algorithm rabin karp, not 'a\\nb' and 1 more, preceded by 'x',"
                + " followed by 'y']");
  }
}
