package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Distance;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.result.TextSearch;
import dev.nearfind.text.Utf8;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FinderTest {
  private static final String FILLER = "nothing of the kind\n".repeat(50_000);
  private static final Query MARBLE = Query.of("marble").withMaxErrors(1);

  /** A text that tells which of its chars are read. */
  private record Watched(String text, IntConsumer onRead) implements CharSequence {
    @Override
    public int length() {
      return text.length();
    }

    @Override
    public char charAt(int index) {
      onRead.accept(index);
      return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      onRead.accept(text.length());
      return text;
    }
  }

  private static void assertStopsEarly(Query query, String start, boolean matches) {
    TextSearch search = new TextSearch(new CompiledQuery(query), Integer.MAX_VALUE);
    int[] lastRead = {0};
    Watched text = new Watched(start + FILLER, at -> lastRead[0] = Math.max(at, lastRead[0]));
    assertThat(search.matches(text)).isEqualTo(matches);
    assertThat(search.work().bytesSearched()).isBetween(1L, 8L << 10);
    assertThat(search.findFirst(text).isPresent()).isEqualTo(matches);
    assertThat(search.work().bytesSearched()).isBetween(1L, 8L << 10);
    assertThat(lastRead[0]).isLessThan(9 << 10);
    assertThat(search.matches(Utf8.encode(text.text()))).isEqualTo(matches);
    assertThat(search.work().bytesSearched()).isBetween(1L, 8L << 10);
  }

  @Test
  void matchesAndFindFirstStopOnceTheAnswerIsCertain() {
    assertStopsEarly(MARBLE, "a garble", true);
    assertStopsEarly(MARBLE.matchingLoosely(), "a MAR-BLE", true);
    assertStopsEarly(MARBLE.reportingBestPerPlace(), "a garble", true);
    assertStopsEarly(MARBLE.andNot("plum"), "a marble plum", false);
    assertStopsEarly(Query.of(List.of("marble", "plum")).requiringAll(), "a marble plum", true);
  }

  @Test
  void conditionsLookAtTheEndOfTheText() {
    String text = "a marble\n" + FILLER + "plum";
    assertThat(Finder.of(MARBLE.andNot("plum")).matches(text)).isFalse();
    assertThat(Finder.of(MARBLE.andNot("fig")).findFirst(text).map(Match::start)).contains(2);
    Query both = Query.of(List.of("plum", "marble")).requiringAll();
    assertThat(Finder.of(both).findFirst(text).map(Match::text)).contains("marble");
    assertThat(Finder.of(both).findFirst(FILLER + "plum")).isEmpty();
  }

  @Test
  void matchesKeepTheirTextWhenTheBuilderChanges() {
    StringBuilder text = new StringBuilder("😀\uD83D a marble");
    Finder finder = Finder.of(MARBLE);
    List<Match> all = finder.findAll(text);
    Match first = finder.findFirst(text).orElseThrow();
    text.setLength(0);
    assertThat(all).containsExactly(first);
    assertThat(first).hasToString("6-12: marble (0)");
  }

  @Test
  void anInterruptStopsACallAndLeavesTheFinderUsable() {
    Finder finder = Finder.of(MARBLE);
    int[] lastRead = {0};
    CharSequence interrupting =
        new Watched(
            FILLER,
            at -> {
              lastRead[0] = at;
              if (at == 10_000) {
                Thread.currentThread().interrupt();
              }
            });
    try {
      assertThatThrownBy(() -> finder.matches(interrupting))
          .isInstanceOf(CancellationException.class);
      assertThat(lastRead[0]).isLessThan(FILLER.length() / 10);
      assertThat(finder.findAll("marble")).as("as in release 1.0.0").hasSize(1);
      assertThatThrownBy(() -> finder.findFirst(new byte[1])).hasMessageContaining("interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(finder.findAll("marble")).hasSize(1);
  }

  static Stream<Query> queries() {
    Random random = new Random(1);
    List<String> list =
        Stream.concat(
                Stream.of("marbleéq"),
                IntStream.range(0, 2_000).mapToObj(i -> "q" + random.nextLong(1L << 40, 1L << 41)))
            .toList();
    return Stream.of(Query.of("marbleéq"), Query.of(list))
        .flatMap(query -> Stream.of(query, query.withMaxErrors(2)))
        .flatMap(
            query ->
                Stream.of(
                    query,
                    query.ignoringCase(),
                    query.matchingLoosely(),
                    query.withDistance(Distance.DAMERAU).matchingWholeWords().andNot("plum"),
                    query.ignoringAccents().reportingBestPerPlace().requiringAll()));
  }

  /** Vector code is left out, because it allocates until the JIT has compiled it. */
  @ParameterizedTest
  @MethodSource("queries")
  void aShortTextWithNoMatchAllocatesAlmostNothingOnAnyThread(Query query) throws Exception {
    Finder finder = new Finder(new CompiledQuery(query, Tuning.cheapest(/* vectors= */ false)));
    String[] texts = {
      "", "Nothing of the kind", "Un CAFÉ près du marché, q12 😀", "marb. ".repeat(9)
    };
    byte[][] arrays = Stream.of(texts).map(Utf8::encode).toArray(byte[][]::new);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int rounds = 400;
    // The least of several batches leaves out the one-time costs of plans and working space.
    Callable<Long> bytesACall =
        () -> {
          long least = Long.MAX_VALUE;
          for (int batch = 0; batch < 5; batch++) {
            boolean found = false;
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int round = 0; round < rounds; round++) {
              int i = round % texts.length;
              found |= finder.matches(texts[i]) || finder.matches(arrays[i]);
              found |= finder.findFirst(texts[i]).isPresent();
              found |= finder.findFirst(arrays[i]).isPresent();
              found |= !finder.findAll(texts[i]).isEmpty() || !finder.findAll(arrays[i]).isEmpty();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
            assertThat(found).isFalse();
          }
          return least / (6L * rounds);
        };
    try (ExecutorService pool = Executors.newFixedThreadPool(12)) {
      for (Future<Long> bytes : pool.invokeAll(Collections.nCopies(12, bytesACall))) {
        assertThat(bytes.get()).isLessThanOrEqualTo(64);
      }
    }
  }

  @Test
  void threadsThatShareAFinderGetTheirOwnAnswers() throws Exception {
    Finder finder = Finder.of(MARBLE.ignoringCase());
    List<Callable<Boolean>> tasks =
        IntStream.range(0, 200)
            .<Callable<Boolean>>mapToObj(
                at ->
                    () -> {
                      String text = "é".repeat(at) + "MARBLE";
                      return IntStream.range(0, 100)
                          .allMatch(i -> finder.findFirst(text).orElseThrow().start() == at);
                    })
            .toList();
    try (ExecutorService pool = Executors.newFixedThreadPool(40)) {
      assertThat(pool.invokeAll(tasks)).allMatch(Future::resultNow);
    }
  }
}
