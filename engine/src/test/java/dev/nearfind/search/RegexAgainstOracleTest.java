package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Algorithm;
import dev.nearfind.Alignment;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.result.TextSearch;
import dev.nearfind.store.format.BlockLayout;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds regular expressions to the oracle, and those with no errors to the JDK as well. */
class RegexAgainstOracleTest {
  /** {@code -Dseeds=10000} makes a long run of it. */
  private static final int SEEDS = Integer.getInteger("seeds", 120);

  @Test
  void everyScannerFindsWhatTheOracleFindsInAString() {
    StringBuilder explained = new StringBuilder();
    long matches = 0;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      RandomRegexCase given = new RandomRegexCase(seed);
      String text = given.text(50);
      Oracle oracle = new Oracle(given.query);
      List<Oracle.Span> expected = oracle.admits(List.of(text)) ? oracle.matches(text) : List.of();
      matches += expected.size();
      for (Tuning.Scanner scanner :
          List.of(
              Tuning.Scanner.EXACT_MATCHERS, Tuning.Scanner.PIECES, Tuning.Scanner.WHOLE_TEXT)) {
        Query query = given.query.withAlgorithm(given.oneOf(List.of(Algorithm.values())));
        CompiledQuery compiled =
            new CompiledQuery(query, new Tuning(seed % 4 > 0, scanner, Tuning.IndexUse.CHEAPEST));
        int windowBytes =
            given.random.nextBoolean() ? Integer.MAX_VALUE : 2 + given.random.nextInt(40);
        assertThat(
                new TextSearch(compiled, windowBytes)
                    .findAll(text).stream().map(match -> inCodePoints(match, text)))
            .as("seed %d, %s, %s", seed, scanner, query)
            .containsExactlyElementsOf(expected);
        explained.append(compiled.plan().explain());
      }
    }
    assertThat(matches).isGreaterThan(10L * SEEDS);
    assertThat(explained).contains("by their strings", "by a run of classes", "by an automaton");
  }

  private static Oracle.Span inCodePoints(Match match, String text) {
    return new Oracle.Span(
        text.codePointCount(0, match.start()),
        text.codePointCount(0, match.end()),
        match.patternIndex(),
        false,
        match.errors());
  }

  @Test
  void withNoErrorsTheMatchesAreThoseOfTheJdk() {
    int flags = Pattern.UNICODE_CHARACTER_CLASS | Pattern.MULTILINE | Pattern.UNIX_LINES;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      RandomRegexCase given = new RandomRegexCase(seed);
      String expression = given.query.patterns().getFirst();
      String text = given.text(30);
      Finder finder =
          Finder.of(Query.of(expression).matchingAcrossLines().matchingRegularExpressions());
      assertThat(finder.findAll(text).stream().map(match -> match.start() + ":" + match.text()))
          .as("seed %d, %s", seed, expression)
          .containsExactlyElementsOf(
              Pattern.compile(expression, flags)
                  .matcher(text)
                  .results()
                  .map(match -> match.start() + ":" + match.group())
                  .toList());
    }
  }

  @Test
  void scanAndIndexGiveWhatTheOracleGivesAcrossTinyBlocks() throws IOException {
    long blocks = 0;
    long nominated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomRegexCase given = new RandomRegexCase(seed);
      Random random = given.random;
      Corpus corpus = given.corpus();
      CompiledQuery plan = new CompiledQuery(given.query, given.tuning());
      SearchOptions options =
          SearchOptions.defaults()
              .withThreads(1 + random.nextInt(3))
              .withAround(random.nextInt(2) * 20);
      Expected expected = new Expected(given.query, options, corpus);
      int windowBytes = 2 + random.nextInt(40);
      String what = "seed " + seed + ", " + given.query;
      AgainstOracleTest.check(
          "scan, " + what, expected, random, () -> corpus.scan(plan, options, windowBytes));
      BlockLayout layout = new BlockLayout(8 << random.nextInt(4), 8 + random.nextInt(24));
      try (Searcher searcher =
          seed % 4 == 0
              ? Searcher.open(corpus.indexInFormat1(layout, random))
              : corpus.index(layout, 6000L << random.nextInt(5), random)) {
        Work work =
            AgainstOracleTest.check(
                "index, " + what,
                expected,
                random,
                () -> searcher.search(new Finder(plan), options));
        blocks += work.blocks();
        nominated += work.blocksNominated();
      }
    }
    assertThat(nominated).as("the filter took part").isLessThan(blocks * 95 / 100);
  }

  @Test
  void anAlignmentTurnsAStringOfTheExpressionIntoTheText() {
    int inexact = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomRegexCase given = new RandomRegexCase(seed);
      String expression = given.query.patterns().getFirst().replaceAll("\\\\[bBAz]|^\\^|\\$", "");
      Query query =
          Query.of(expression).matchingRegularExpressions().withMaxErrors(given.query.maxErrors(0));
      for (Match match :
          Finder.of(query.withDistance(given.query.distance())).findAll(given.text(20))) {
        List<Alignment.Step> steps = match.alignment().steps();
        assertThat(steps.stream().map(Alignment.Step::text).collect(Collectors.joining()))
            .isEqualTo(match.text());
        assertThat(steps.stream().map(Alignment.Step::pattern).collect(Collectors.joining()))
            .matches(Pattern.compile(expression, Pattern.UNICODE_CHARACTER_CLASS));
        assertThat(
                steps.stream()
                    .filter(step -> step.edit() != Alignment.Edit.KEPT)
                    .mapToLong(
                        step ->
                            Math.max(
                                step.text().codePoints().count(),
                                step.pattern().codePoints().count()))
                    .sum())
            .as("seed %d", seed)
            .isEqualTo(match.errors());
        inexact += match.errors() > 0 ? 1 : 0;
      }
    }
    assertThat(inexact).isGreaterThan(SEEDS);
  }
}
