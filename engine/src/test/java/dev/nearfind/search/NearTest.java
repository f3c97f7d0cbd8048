package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NearTest {
  private static final int SEEDS = Integer.getInteger("seeds", 40);

  private static List<Integer> starts(Query query, String text) {
    return Finder.of(query).findAll(text).stream().map(Match::start).toList();
  }

  @Test
  void theCharactersBetweenAreCountedOnEitherSide() {
    Query query = Query.of("Pip").near("bank");
    assertThat(starts(query, "Pip" + "😀".repeat(200) + "bank")).containsExactly(0);
    assertThat(starts(query, "Pip" + "😀".repeat(201) + "bank")).isEmpty();
    assertThat(starts(query.within(1), "Pip\n\nbank\nPip")).containsExactly(10);
    assertThat(starts(query.within(0), "Pipbank Pip")).containsExactly(0);
  }

  @Test
  void aMatchIsNotNearWhatItOverlaps() {
    assertThat(starts(Query.of("Pipkin").near("kin"), "Pipkin")).isEmpty();
    assertThat(starts(Query.of("Pipkin").near("Pipkin"), "Pipkin, Pipkin")).containsExactly(0, 8);
  }

  @Test
  void nearbyPatternsAreComparedAsExcludedOnesAre() {
    assertThat(starts(Query.of("Pipkin").withMaxErrors(1).near("bank"), "Pipkin bonk")).isEmpty();
    assertThat(starts(Query.of("Pipkin").matchingLoosely().near("bank"), "Pipkin B-ANK"))
        .containsExactly(0);
    assertThatThrownBy(() -> Query.of("Pipkin").near("--").matchingLoosely())
        .hasMessageStartingWith("the nearby pattern '--' has no letter");
  }

  @Test
  void scanAndIndexGiveWhatTheOracleGives() throws IOException {
    int partlyKept = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(-1 - seed + 3L * SEEDS);
      Random random = given.random();
      Query query = given.withNearbyPatterns(given.query());
      Corpus corpus = given.corpus();
      SearchOptions options = given.options();
      Expected expected = new Expected(query, options, corpus);
      int all = new Expected(given.query(), options, corpus).hits().size();
      partlyKept += !expected.hits().isEmpty() && expected.hits().size() < all ? 1 : 0;
      CompiledQuery plan = new CompiledQuery(query, given.tuning());
      int windowBytes = 2 + random.nextInt(40);
      AgainstOracleTest.check(
          "scan, seed " + seed, expected, random, () -> corpus.scan(plan, options, windowBytes));
      try (Searcher searcher =
          corpus.index(new BlockLayout(8 << random.nextInt(4), 16), 24_000, random)) {
        AgainstOracleTest.check(
            "index, seed " + seed,
            expected,
            random,
            () -> searcher.search(new Finder(plan), options));
      }
    }
    assertThat(partlyKept).isGreaterThan(SEEDS / 10);
  }
}
