package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the work for a list to that for its patterns one by one. */
class ListWorkTest {
  private static final SearchOptions ONE_THREAD = SearchOptions.defaults().withThreads(1);
  private static final String COMMON = "copyright holder";

  private static final List<String> NAMES = new ArrayList<>();
  private static Searcher searcher;

  /** Indexes 1,300 blocks of words, with names that share a first name, and a common phrase. */
  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(14);
    List<String> words =
        Stream.generate(() -> word(random, 3 + random.nextInt(6))).limit(3000).toList();
    Stream.generate(() -> "Wilhelmina " + word(random, 14)).limit(60).forEach(NAMES::add);
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < 60_000; line++) {
      random.ints(10, 0, words.size()).forEach(i -> text.append(words.get(i)).append(' '));
      text.append(line % 1000 == 0 ? NAMES.get(line / 1000).replace("mina", "mena") : "");
      text.append(line % 40 == 0 && line < 30_000 ? COMMON : "").append('\n');
    }
    searcher = Corpus.of(text.toString()).index();
  }

  @AfterAll
  static void close() throws IOException {
    searcher.close();
  }

  private static String word(Random random, int length) {
    StringBuilder word = new StringBuilder();
    random.ints(length, 'a', 'z' + 1).forEach(word::appendCodePoint);
    return word.toString();
  }

  private record Done(List<Long> counters, long hits, String explanation) {}

  private static Done search(List<String> patterns) {
    try (Results results = searcher.search(Query.of(patterns).withMaxErrors(1), ONE_THREAD)) {
      long hits = results.hits().count();
      Work work = results.work();
      return new Done(
          List.of(work.blocksRead(), work.bytesSearched(), work.pieceHits(), work.verifications()),
          hits,
          results.explain());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Wilhelmina Nobody", COMMON, "QZXJ"})
  void aListCostsNoMoreThanItsPatternsOneByOne(String added) {
    List<String> list = Stream.concat(NAMES.stream(), Stream.of(added)).toList();
    List<Done> alone = list.stream().map(pattern -> search(List.of(pattern))).toList();
    Done together = search(list);
    assertThat(together.hits)
        .isGreaterThanOrEqualTo(NAMES.size())
        .isEqualTo(alone.stream().mapToLong(Done::hits).sum());
    for (int counter = 0; counter < together.counters.size(); counter++) {
      int which = counter;
      assertThat(together.counters.get(counter))
          .as("counter %d", counter)
          .isLessThanOrEqualTo(alone.stream().mapToLong(one -> one.counters.get(which)).sum());
    }
  }

  @Test
  void aShortPatternIsScannedAndLeavesTheIndexToTheRest() {
    Done done = search(Stream.concat(NAMES.stream(), Stream.of("QZXJ")).toList());
    assertThat(done.explanation)
        .contains(
            "through the index: 60\nscanned: 1\n",
            "too short for the index: 1: 'QZXJ'",
            "each in its own blocks: 60",
            "pieces: 2: ",
            "costliest patterns: 'QZXJ'");
  }

  @Test
  void aCommonPatternIsSoughtOnlyInItsCandidatesAndIsNamed() {
    Done done = search(Stream.concat(NAMES.stream(), Stream.of(COMMON)).toList());
    assertThat(done.counters.getFirst()).as("blocks read").isLessThan(800);
    assertThat(done.explanation)
        .contains("through the index: 61\nscanned: 0\n", "costliest patterns: '" + COMMON);
  }

  @Test
  void aListWhosePostingsWouldCostMoreThanTheTextIsScanned() {
    Random random = new Random(15);
    List<String> list = Stream.generate(() -> word(random, 20)).limit(30_000).toList();
    Done done = search(Stream.concat(list.stream(), NAMES.stream()).toList());
    assertThat(done.hits).isEqualTo(NAMES.size());
    assertThat(done.explanation).contains("through the index: 0\nscanned: 30060\n");
    assertThat(done.counters.get(3)).as("verifications").isLessThan(2L * NAMES.size());
  }
}
