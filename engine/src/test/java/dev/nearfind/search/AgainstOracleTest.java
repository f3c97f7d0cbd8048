package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Algorithm;
import dev.nearfind.Alignment;
import dev.nearfind.Distance;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Strand;
import dev.nearfind.Work;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.exact.Prefilter;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Holds every algorithm, both prefilters, scan and index to the oracle, with all options combined.
 */
class AgainstOracleTest {
  /** {@code -Dseeds=100000} makes a long run of it. */
  private static final int SEEDS = Integer.getInteger("seeds", 400);

  @Test
  void bothPrefiltersAreUnderTest() {
    assertThat(Prefilter.vectorsAvailable()).isTrue();
  }

  @Test
  void everyAlgorithmFindsWhatTheOracleFindsInAString() {
    long matches = 0;
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      RandomCase given = new RandomCase(seed);
      String text = given.text() + given.text();
      Oracle oracle = new Oracle(given.query());
      List<Oracle.Span> expected = oracle.admits(List.of(text)) ? oracle.matches(text) : List.of();
      matches += expected.size();
      for (Algorithm algorithm : Algorithm.values()) {
        Finder finder =
            new Finder(
                new CompiledQuery(
                    given.query().withAlgorithm(algorithm), Tuning.cheapest(seed % 2 == 0)));
        List<Match> found = finder.findAll(text);
        assertThat(found.stream().map(match -> inCodePoints(match, text)).toList())
            .as("seed %d, %s", seed, algorithm)
            .isEqualTo(expected);
      }
    }
    assertThat(matches).isGreaterThan(10L * SEEDS);
  }

  private static Oracle.Span inCodePoints(Match match, String text) {
    return new Oracle.Span(
        text.codePointCount(0, match.start()),
        text.codePointCount(0, match.end()),
        match.patternIndex(),
        match.strand().orElse(null) == Strand.REVERSE,
        match.errors());
  }

  @Test
  void bytesGiveTheMatchesOfTheirString() {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(seed);
      String text = given.text();
      byte[] utf8 = Utf8.encode(text);
      Finder finder = Finder.of(given.query());
      assertThat(
              finder.findAll(utf8).stream()
                  .map(m -> Utf8.decode(utf8, 0, m.start()) + "|" + m.text() + m.errors())
                  .toList())
          .as("seed %d", seed)
          .isEqualTo(
              finder.findAll(text).stream()
                  .map(m -> text.substring(0, m.start()) + "|" + m.text() + m.errors())
                  .toList());
    }
  }

  @Test
  void everyAlignmentTurnsThePatternIntoTheTextWithItsErrors() {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(seed);
      Oracle oracle = new Oracle(given.query());
      for (Match match : Finder.of(given.query()).findAll(given.text())) {
        if (given.query().matchesLoosely()) {
          checkLooseAlignment(match, oracle, given.query());
          continue;
        }
        StringBuilder pattern = new StringBuilder();
        StringBuilder text = new StringBuilder();
        long errors = 0;
        for (Alignment.Step step : match.alignment().steps()) {
          pattern.append(step.pattern());
          text.append(step.text());
          int[] wanted = oracle.fold(step.pattern());
          int[] found = oracle.fold(step.text());
          assertThat(wanted.length == found.length && oracle.stands(wanted, found, 0))
              .isEqualTo(step.edit() == Alignment.Edit.KEPT);
          errors +=
              switch (step.edit()) {
                case KEPT -> 0;
                case SWAPPED -> 1;
                case DELETED -> step.pattern().codePoints().count();
                case REPLACED, INSERTED -> step.text().codePoints().count();
              };
        }
        boolean reverse = match.strand().orElse(null) == Strand.REVERSE;
        assertThat(List.of(pattern.toString(), text.toString(), errors))
            .as("seed %d", seed)
            .isEqualTo(
                List.of(
                    reverse ? Oracle.reverseComplement(match.pattern()) : match.pattern(),
                    match.text(),
                    (long) match.errors()));
      }
    }
  }

  private static void checkLooseAlignment(Match match, Oracle oracle, Query query) {
    List<Alignment.Step> steps = match.alignment().steps();
    assertThat(steps.stream().map(Alignment.Step::text).collect(Collectors.joining()))
        .isEqualTo(match.text());
    int[] pattern =
        oracle.fold(steps.stream().map(Alignment.Step::pattern).collect(Collectors.joining()));
    assertThat(oracle.orders(match.pattern()).stream().map(oracle::fold)).contains(pattern);
    assertThat(steps.stream().anyMatch(step -> step.edit() != Alignment.Edit.KEPT))
        .isEqualTo(match.errors() > 0);
    String cigar = match.alignment().cigar();
    assertThat(countInCigar(cigar, "=XI")).isEqualTo(pattern.length);
    int mostPerError = query.distance() == Distance.DAMERAU ? 2 : 1;
    assertThat(countInCigar(cigar, "XID")).isBetween(match.errors(), mostPerError * match.errors());
  }

  private static int countInCigar(String cigar, String letters) {
    return Pattern.compile("(\\d+)[" + letters + "]")
        .matcher(cigar)
        .results()
        .mapToInt(run -> Integer.parseInt(run.group(1)))
        .sum();
  }

  @Test
  void scanAndIndexGiveWhatTheOracleGivesAcrossTinyBlocks() throws IOException {
    long blocks = 0;
    long nominated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(seed);
      Random random = given.random();
      Corpus corpus = given.corpus();
      Algorithm algorithm = random.nextBoolean() ? Algorithm.AUTO : given.oneOf(Algorithm.values());
      CompiledQuery plan =
          new CompiledQuery(given.query().withAlgorithm(algorithm), given.tuning());
      SearchOptions options = given.options();
      Expected expected = new Expected(given.query(), options, corpus);
      int windowBytes = 2 + random.nextInt(40);
      check("scan, seed " + seed, expected, random, () -> corpus.scan(plan, options, windowBytes));
      BlockLayout geometry = new BlockLayout(8 << random.nextInt(4), 8 + random.nextInt(24));
      try (Searcher searcher = corpus.index(geometry, 6000L << random.nextInt(5), random)) {
        Work work =
            check(
                "index, seed " + seed,
                expected,
                random,
                () -> searcher.search(new Finder(plan), options));
        blocks += work.blocks();
        nominated += work.blocksNominated();
      }
    }
    assertThat(nominated).as("the filter took part").isLessThan(blocks * 9 / 10);
  }

  /** Lists of this length get the planner's cost trials, which short ones are spared. */
  @Test
  void everyScannerAndEveryUseOfTheIndexGivesWhatTheOracleGivesForALongList() throws IOException {
    Map<Object, String> explained = new HashMap<>();
    for (int seed = 0; seed < SEEDS / 25; seed++) {
      RandomCase given = RandomCase.withLongList(seed);
      Corpus corpus = given.corpus();
      SearchOptions options = SearchOptions.defaults().withThreads(2);
      List<String> expected = new Expected(given.query(), options, corpus).hits();
      try (Searcher searcher = corpus.index(new BlockLayout(32, 16), 96_000, given.random())) {
        for (Tuning.Scanner scanner : Tuning.Scanner.values()) {
          for (Tuning.IndexUse use : Tuning.IndexUse.values()) {
            Tuning tuning = new Tuning(seed % 2 == 0, scanner, use);
            Results results =
                searcher.search(new Finder(new CompiledQuery(given.query(), tuning)), options);
            assertThat(results.hits().map(Expected::rowWithSurroundings).toList())
                .as("seed %d, %s", seed, tuning)
                .isEqualTo(expected);
            explained.merge(scanner, results.explain(), String::concat);
            explained.merge(use, results.explain(), String::concat);
          }
        }
      }
    }
    assertThat(explained.get(Tuning.Scanner.EXACT_MATCHERS)).doesNotContain("batched");
    assertThat(explained.get(Tuning.Scanner.PIECES)).contains("stride").doesNotContain("one pass");
    assertThat(explained.get(Tuning.Scanner.SHORT_PIECES))
        .contains("one pass")
        .doesNotContain("stride");
    assertThat(explained.get(Tuning.Scanner.NUCLEOTIDES)).contains("on bases");
    assertThat(explained.get(Tuning.Scanner.WHOLE_TEXT)).contains("at every place");
    assertThat(explained.get(Tuning.IndexUse.NONE))
        .doesNotContainPattern("through the index: [1-9]");
    assertThat(explained.get(Tuning.IndexUse.SHARED_PASS)).doesNotContain("by themselves");
    assertThat(explained.get(Tuning.IndexUse.OWN_BLOCKS)).contains("by themselves");
  }

  static Work check(String what, Expected expected, Random random, Supplier<Results> search) {
    int before = random.nextInt(3);
    int after = random.nextInt(3);
    assertThat(search.get().hits().map(Expected::rowWithSurroundings).toList())
        .as(what)
        .isEqualTo(expected.hits());
    assertThat(search.get().lines(before, after).map(Expected::row).toList())
        .as(what)
        .isEqualTo(expected.lines(before, after));
    assertThat(search.get().counts().map(Expected::row).toList())
        .as(what)
        .isEqualTo(expected.counts());
    try (Results results = search.get()) {
      assertThat(results.tally()).as(what).isEqualTo(expected.tally());
      return results.work();
    }
  }
}
