package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Match;
import dev.nearfind.Occurrence;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.pattern.name.NameOracle;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Holds the library, a scan and an index to the rules for names, and those to the contract. */
class NamesAgainstOracleTest {
  /** {@code -Dseeds=100000} makes a long run of it. */
  private static final int SEEDS = Integer.getInteger("seeds", 400) / 2;

  private static int minScore(Random random) {
    return random.nextBoolean() ? Query.DEFAULT_MIN_SCORE : 30 + random.nextInt(71);
  }

  private static List<String> expected(
      RandomNames given, String document, String text, int minScore) {
    record Found(NameOracle.Span span, int pattern) {}
    List<Found> found = new ArrayList<>();
    for (int pattern = 0; pattern < given.names.size(); pattern++) {
      for (NameOracle.Span span :
          new NameOracle(given.names.get(pattern)).matches(text, minScore)) {
        found.add(new Found(span, pattern));
      }
    }
    found.sort(
        Comparator.comparingInt((Found f) -> f.span.start()).thenComparingInt(f -> f.span.end()));
    return found.stream()
        .map(
            f ->
                show(
                    document,
                    f.span.start(),
                    text.substring(f.span.start(), f.span.end()),
                    given.names.get(f.pattern),
                    f.span.score(),
                    f.span.errors()))
        .toList();
  }

  private static String show(
      String document, long start, String text, String pattern, int score, int errors) {
    return "%s:%d '%s' for '%s': %d, %d errors"
        .formatted(document, start, text, pattern, score, errors);
  }

  private static String show(String document, long start, Occurrence match) {
    return show(
        document,
        start,
        match.text(),
        match.pattern(),
        match.score().orElseThrow(),
        match.errors());
  }

  private static List<String> shown(Results results) {
    return results.hits().map(hit -> show(hit.document(), hit.start(), hit)).toList();
  }

  @Test
  void theLibraryScanAndIndexFindWhatTheOracleFinds() throws IOException {
    long matches = 0;
    long blocks = 0;
    long nominated = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomNames given = new RandomNames(seed);
      Random random = given.random;
      int minScore = minScore(random);
      Query query = Query.of(given.names).matchingNames().withMinScore(minScore);
      String[] texts = {given.text(), given.text()};
      List<String> expected = new ArrayList<>();
      for (int i = 0; i < texts.length; i++) {
        String document = "" + i;
        List<String> inText = expected(given, document, texts[i], minScore);
        assertThat(
                Finder.of(query).findAll(texts[i]).stream().map(m -> show(document, m.start(), m)))
            .as("seed %d: %s", seed, texts[i])
            .containsExactlyElementsOf(inText);
        expected.addAll(inText);
      }
      matches += expected.size();

      Corpus corpus = Corpus.of(texts);
      Tuning.IndexUse use =
          List.of(Tuning.IndexUse.values()).get(random.nextInt(Tuning.IndexUse.values().length));
      CompiledQuery compiled =
          new CompiledQuery(query, new Tuning(false, Tuning.Scanner.CHEAPEST, use));
      SearchOptions options = SearchOptions.defaults().withThreads(1 + random.nextInt(2));
      assertThat(shown(corpus.scan(compiled, options, 2 + random.nextInt(40))))
          .as("scan, seed %d", seed)
          .isEqualTo(expected);
      BlockLayout layout = new BlockLayout(8 << random.nextInt(5), 8 + random.nextInt(80));
      try (Searcher searcher = corpus.index(layout, 20_000L << random.nextInt(6), random);
          Results results = searcher.search(new Finder(compiled), options)) {
        assertThat(shown(results)).as("index, seed %d", seed).isEqualTo(expected);
        blocks += results.work().blocks();
        nominated += results.work().blocksNominated();
      }
    }
    assertThat(matches).isGreaterThan(2L * SEEDS);
    assertThat(nominated).as("the filter took part").isLessThan(blocks * 9 / 10);
  }

  private static boolean overlapsAny(Match place, List<Match> matches) {
    return matches.stream()
        .anyMatch(
            m ->
                m.patternIndex() == place.patternIndex()
                    && m.start() < place.end()
                    && place.start() < m.end());
  }

  @Test
  void thePromisesOfTheContractHold() {
    for (int seed = 0; seed < 3 * SEEDS; seed++) {
      RandomNames given = new RandomNames(-seed - 1);
      String text = given.text();
      Query names = Query.of(given.names).matchingNames();
      List<Match> matches = Finder.of(names).findAll(text);
      List<Match> lower = Finder.of(names.withMinScore(1 + seed % 69)).findAll(text);

      Query anyOrder = Query.of(given.names).matchingInAnyOrder().matchingWholeWords();
      assertThat(Finder.of(anyOrder).findAll(text))
          .as("seed %d", seed)
          .allMatch(place -> overlapsAny(place, matches));
      assertThat(lower).as("seed %d", seed).containsAll(matches);
      for (int i = 0; i < lower.size(); i++) {
        assertThat(overlapsAny(lower.get(i), lower.subList(0, i))).as("seed %d", seed).isFalse();
      }
      String first = given.names.getFirst();
      Finder alone = Finder.of(Query.of(first).matchingNames());
      assertThat(alone.findAll(text))
          .isEqualTo(matches.stream().filter(m -> m.patternIndex() == 0).toList());
      assertThat(
              alone.findAll("Then Zed " + first + " Zed wrote").stream()
                  .map(m -> m.score().orElseThrow()))
          .as(first)
          .contains(100);
    }
  }
}
