package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Hit;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.LooseCharacters;
import java.io.IOException;
import java.io.StringReader;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  private static final int SEEDS = Integer.getInteger("seeds", 50);
  private static final SearchOptions WITH = SearchOptions.defaults().withFingerprints();

  private static List<String> fingerprints(Query query, String text) {
    return Finder.of(query)
        .scan("doc", new StringReader(text), WITH)
        .hits()
        .map(Hit::fingerprint)
        .toList();
  }

  /**
   * The values are from another implementation of SHA-256. Users keep fingerprints, so no release
   * may change them.
   */
  @Test
  void theRecipeIsFrozen() {
    assertThat(fingerprints(Query.of("Pipkin"), "Dear Zoë Pipkin, Straße 3"))
        .containsExactly("f9648e36e05c138c883244b70");
    assertThat(
            fingerprints(
                Query.ofEntries(List.of(ListEntry.of("007", "Pipkin"))),
                "a".repeat(70) + " Pipkin"))
        .containsExactly("f0f07472b3c281eb603008149");
  }

  @Test
  void onlyTheSixtyLettersOnEachSideCount() {
    Query query = Query.of("Pipkin");
    String side = "b".repeat(59);
    List<String> original = fingerprints(query, "xa" + side + " Pipkin " + side + "ax");
    assertThat(
            fingerprints(
                query,
                "new\nyA"
                    + side
                    + ".".repeat(900_000)
                    + "Pipkin"
                    + "\n".repeat(900_000)
                    + side
                    + "äy"))
        .isEqualTo(original);
    assertThat(fingerprints(query, "xc" + side + " Pipkin " + side + "ax")).isNotEqualTo(original);
    assertThat(fingerprints(query, "xa" + side + " Pipkin " + side + "cx")).isNotEqualTo(original);
    assertThat(fingerprints(query, "Pipkin and Pipkin")).hasSize(2).doesNotHaveDuplicates();
  }

  @Test
  void anIdCountsButTheNumberOfARowDoesNot() {
    Function<ListEntry, List<String>> of =
        entry -> fingerprints(Query.ofEntries(List.of(entry)).ignoringCase(), "Pipkin");
    assertThat(of.apply(ListEntry.of("7", "Pipkin")))
        .isEqualTo(of.apply(ListEntry.of("7", "PIPKIN")))
        .isNotEqualTo(of.apply(ListEntry.of("8", "Pipkin")));
    assertThat(of.apply(ListEntry.ofRow(7, "Pipkin")))
        .isEqualTo(of.apply(ListEntry.ofRow(8, "Pipkin")))
        .isEqualTo(fingerprints(Query.of("Pipkin"), "Pipkin"));
  }

  @Test
  void conditionsSeeTheBaselineAndLimitsDoNot() {
    Finder finder = Finder.of(Query.of("apple", "birch").requiringAll());
    String text = "apple\nbirch\nbirch";
    SearchOptions options =
        SearchOptions.defaults().withBaseline(fingerprints(Query.of("apple"), text)).withLimit(1);
    try (Results results = finder.scan("doc", new StringReader(text), options)) {
      assertThat(results.hits().map(Hit::line)).containsExactly(2L);
      assertThat(results.droppedByBaseline()).isEqualTo(1);
    }
  }

  @Test
  void scanAndIndexFollowTheRecipeAcrossTinyBlocks() throws IOException {
    long dropped = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomCase given = new RandomCase(seed);
      Random random = given.random();
      Corpus corpus = given.corpus();
      CompiledQuery plan = new CompiledQuery(given.query(), given.tuning());
      List<Hit> all = corpus.scan(plan, SearchOptions.defaults(), 1 << 20).hits().toList();
      List<String> prints = all.stream().map(hit -> byRecipe(hit, corpus)).toList();
      List<String> baseline = prints.stream().filter(unused -> random.nextInt(3) == 0).toList();
      SearchOptions options = WITH.withBaseline(baseline).withAround(seed % 2 * 9);
      List<String> expected =
          IntStream.range(0, all.size())
              .filter(i -> !options.baseline().contains(prints.get(i)))
              .mapToObj(i -> Expected.row(all.get(i)) + prints.get(i))
              .toList();
      int windowBytes = 2 + random.nextInt(40);
      try (Searcher searcher =
          corpus.index(new BlockLayout(8 << random.nextInt(4), 16), 24_000, random)) {
        for (Supplier<Results> search :
            List.<Supplier<Results>>of(
                () -> corpus.scan(plan, options, windowBytes),
                () -> searcher.search(new Finder(plan), options))) {
          Results results = search.get();
          assertThat(results.hits().map(hit -> Expected.row(hit) + hit.fingerprint()).toList())
              .as("seed %d", seed)
              .isEqualTo(expected);
          assertThat(results.droppedByBaseline()).isEqualTo(all.size() - expected.size());
          assertThat(
                  search.get().lines(0, 1).flatMap(line -> line.hits().stream()).distinct().count())
              .isEqualTo(expected.size());
          dropped += results.droppedByBaseline();
        }
      }
    }
    assertThat(dropped).isGreaterThan(10L * SEEDS);
  }

  private static String byRecipe(Hit hit, Corpus corpus) {
    String text =
        corpus.texts().stream()
            .filter(
                one ->
                    one.document().equals(hit.document())
                        && one.record() == hit.recordNumber().orElse(0)
                        && Objects.equals(one.field(), hit.field().orElse(null)))
            .findFirst()
            .orElseThrow()
            .content();
    int[] before =
        LooseCharacters.reduce(text.substring(0, (int) hit.start())).codePoints().toArray();
    int[] after = LooseCharacters.reduce(text.substring((int) hit.end())).codePoints().toArray();
    String joined =
        String.join(
            "\0",
            new String(before, Math.max(0, before.length - 60), Math.min(60, before.length)),
            LooseCharacters.reduce(hit.text()),
            new String(after, 0, Math.min(60, after.length)),
            hit.patternId().isEmpty() ? hit.pattern() : hit.patternId());
    try {
      return "f"
          + HexFormat.of()
              .formatHex(MessageDigest.getInstance("SHA-256").digest(Utf8.encode(joined)), 0, 12);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
