package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Match;
import dev.nearfind.Strand;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.result.TextSearch;
import dev.nearfind.text.Utf8;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

/** Holds the searches of text in memory to the oracle, with one working space for many texts. */
class EarlyStopOracleTest {
  private static final int SEEDS = Integer.getInteger("seeds", 400);

  @Test
  void everyMethodAgreesWithTheOracleInOneWindowOrMany() {
    int matched = 0;
    int refusedByConditions = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(seed);
      Oracle oracle = new Oracle(given.query());
      CompiledQuery query = new CompiledQuery(given.query(), given.tuning());
      List<TextSearch> searches =
          List.of(
              new TextSearch(query, Integer.MAX_VALUE),
              new TextSearch(query, 2 + given.random().nextInt(40)));
      for (String text : List.of(given.text() + given.text(), "", given.text(), given.text())) {
        List<Oracle.Span> all = oracle.matches(text);
        List<Oracle.Span> expected = oracle.admits(List.of(text)) ? all : List.of();
        matched += expected.isEmpty() ? 0 : 1;
        refusedByConditions += expected.size() < all.size() ? 1 : 0;
        for (TextSearch search : searches) {
          check("seed " + seed, search, text, expected);
        }
      }
    }
    assertThat(matched).isGreaterThan(SEEDS / 2);
    assertThat(refusedByConditions).isGreaterThan(SEEDS / 40);
  }

  private static void check(
      String what, TextSearch search, String text, List<Oracle.Span> expected) {
    byte[] utf8 = Utf8.encode(text);
    IntUnaryOperator fromChars = at -> text.codePointCount(0, at);
    IntUnaryOperator fromBytes = at -> Utf8.countCharacters(utf8, 0, at);
    assertThat(search.matches(text)).as(what).isEqualTo(!expected.isEmpty());
    assertThat(search.matches(utf8)).as(what).isEqualTo(!expected.isEmpty());
    Optional<Match> firstInChars = search.findFirst(text);
    Optional<Match> firstInBytes = search.findFirst(utf8);
    List<Match> inChars = search.findAll(text);
    List<Match> inBytes = search.findAll(utf8);
    assertThat(spans(inChars, fromChars)).as(what).isEqualTo(expected);
    assertThat(spans(inBytes, fromBytes)).as(what).isEqualTo(expected);
    assertThat(firstInChars).as(what).isEqualTo(inChars.stream().findFirst());
    assertThat(firstInBytes).as(what).isEqualTo(inBytes.stream().findFirst());
  }

  private static List<Oracle.Span> spans(List<Match> matches, IntUnaryOperator toCodePoints) {
    return matches.stream()
        .map(
            match ->
                new Oracle.Span(
                    toCodePoints.applyAsInt(match.start()),
                    toCodePoints.applyAsInt(match.end()),
                    match.patternIndex(),
                    match.strand().orElse(null) == Strand.REVERSE,
                    match.errors()))
        .toList();
  }
}
