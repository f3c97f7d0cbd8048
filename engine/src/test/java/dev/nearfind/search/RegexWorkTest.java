package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Hit;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Asserts on the work of regular expressions, and on texts that are hard for them. */
class RegexWorkTest {
  private static final String FILLER = "and some other words stand here\n";

  private static Query regex(String... expressions) {
    return Query.of(expressions).matchingRegularExpressions();
  }

  private static Work workOf(Results results, long hits) {
    assertThat(Arrays.stream(results.tally()).sum()).isEqualTo(hits);
    return results.work();
  }

  @ParameterizedTest
  @CsvSource({
    "'kmalloc\\(.*GFP_ATOMIC', 0, 1",
    "'(?i)[a-z]+_atomic', 0, 1",
    "'(kmalloc|kzalloc)\\(\\w+, GFP_ATOMIC', 0, 1",
    "'kmelloc\\(.*GFP_ATOMIK', 2, 1",
    "'kmelloc\\(.*GFP_ATOMIK', 1, 0"
  })
  void theStringsOfAnExpressionNarrowTheIndexAndTheScan(String expression, int k, int hits)
      throws IOException {
    String apart = "kmalloc(size, GFP_KERNEL)\n" + FILLER.repeat(200);
    Corpus corpus = Corpus.of(apart.repeat(50) + "kmalloc(size, GFP_ATOMIC)\n" + apart.repeat(50));
    Query query = regex(expression).withMaxErrors(k);
    try (Searcher searcher = corpus.index()) {
      Work work = workOf(searcher.search(query), hits);
      assertThat(work.blocks()).isGreaterThan(200);
      assertThat(work.blocksNominated()).isLessThanOrEqualTo(2);
    }
    Work scan =
        workOf(
            corpus.scan(new CompiledQuery(query), SearchOptions.defaults(), Integer.MAX_VALUE),
            hits);
    assertThat(scan.verifications()).isLessThanOrEqualTo(101);
  }

  @Test
  void halvesThatLieManyBlocksApartAreFoundInEveryFormat() throws IOException {
    String line = "a kettle" + " ~".repeat(20_000) + " lid\n";
    Corpus corpus =
        Corpus.of(FILLER.repeat(9000) + line + FILLER.repeat(9000) + "lid of a kettle\n");
    try (Searcher current = corpus.index();
        Searcher first =
            Searcher.open(corpus.indexInFormat1(BlockLayout.STANDARD, new Random(1)))) {
      for (Searcher searcher : List.of(current, first)) {
        Results results = searcher.search(regex("kettle.*lid"));
        Work work = workOf(results, 1);
        // The tests' writer of format 1 cuts most blocks within a line.
        assertThat(work.blocksNominated())
            .isLessThan(searcher == current ? 20 : work.blocks() * 2 / 3);
        assertThat(results.explain()).contains("'kettle' AND 'lid'");
      }
    }
  }

  @Test
  void aLongLineIsNotReadAgainForEachOfItsBlocks() throws IOException {
    Corpus corpus = Corpus.of("x=1 ".repeat(300_000) + "\nlast=line\n");
    try (Searcher searcher = corpus.index()) {
      Work work = workOf(searcher.search(regex(".*.*=.*")), 2);
      assertThat(work.blocksRead()).isLessThan(4 * work.blocks());
    }
  }

  @Test
  void aLongRowOfDigitsIsCutIntoMatchesFromItsStart() throws IOException {
    Corpus corpus = Corpus.of("x" + "1234567".repeat(50_000));
    Query query = regex("\\d{7}");
    SearchOptions options = SearchOptions.defaults().withThreads(2);
    try (Searcher searcher = corpus.index()) {
      for (Results results :
          List.of(
              searcher.search(query, options),
              corpus.scan(new CompiledQuery(query), options, Integer.MAX_VALUE))) {
        assertThat(results.hits().collect(Collectors.groupingBy(Hit::text, Collectors.counting())))
            .isEqualTo(Map.of("1234567", 50_000L));
        assertThat(results.work().bytesSearched()).isLessThan(10 * 350_000);
      }
    }
  }

  /** The second expression has two million states, so its DFAs have to forget them many times. */
  @Test
  void expressionsThatDefeatBacktrackingOrAFullDfaAreOrdinary() {
    assertThat(Finder.of(regex("(a+)+b")).findAll("b" + "a".repeat(1_000_000))).isEmpty();
    String bits =
        new Random(1).ints(150_000, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining());
    assertThat(Finder.of(regex("[01]*1[01]{20}")).findAll(bits))
        .extracting(Match::start, Match::end)
        .containsExactly(Tuple.tuple(0, bits.lastIndexOf('1', bits.length() - 21) + 21));
  }

  @Test
  void expressionsThatShareTooManyStatesStillFindEveryMatch() {
    Random random = new Random(2);
    String text =
        Stream.generate(
                () ->
                    random
                        .ints(60, 0, 8)
                        .mapToObj(c -> "" + (char) ('a' + c))
                        .collect(Collectors.joining()))
            .limit(3000)
            .collect(Collectors.joining("\n"));
    List<String> expressions = "abcdefgh".chars().mapToObj(c -> (char) c + ".{12}[^h]$").toList();
    long expected =
        expressions.stream()
            .mapToLong(
                source ->
                    Pattern.compile(source, Pattern.MULTILINE).matcher(text).results().count())
            .sum();
    assertThat(Finder.of(Query.of(expressions).matchingRegularExpressions()).findAll(text))
        .hasSize((int) expected)
        .isNotEmpty();
  }

  @Test
  void thousandsOfExpressionsShareOnePass() {
    List<String> expressions =
        IntStream.range(1000, 4000).mapToObj(n -> "key" + n + "_[a-f]{4}\\b").toList();
    Corpus corpus = Corpus.of(FILLER.repeat(5000) + "key2500_beef key2501_beefy\n");
    CompiledQuery query = new CompiledQuery(Query.of(expressions).matchingRegularExpressions());
    Results results = corpus.scan(query, SearchOptions.defaults(), Integer.MAX_VALUE);
    assertThat(workOf(results, 1).verifications()).isEqualTo(2);
    assertThat(results.explain()).contains("by their strings: 3000");
  }

  @Test
  void malformedBytesAreCharactersThatOnlyWideClassesMatch() {
    byte[] text = {
      'a', (byte) 0x80, 'b', ' ', (byte) 0xC1, (byte) 0x81, 'b', ' ', 'a', (byte) 0xE2
    };
    assertThat(Finder.of(regex("[aA].b?")).findAll(text))
        .extracting(Match::start, Match::end)
        .containsExactly(Tuple.tuple(0, 3), Tuple.tuple(8, 10));
  }
}
