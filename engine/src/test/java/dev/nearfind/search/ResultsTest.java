package dev.nearfind.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Hit;
import dev.nearfind.Line;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.Results.Outcome;
import dev.nearfind.SearchOptions;
import dev.nearfind.store.format.BlockLayout;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ResultsTest {
  private static final Query FIG = Query.of("fig");

  /** Reads "fig\n" for ever. */
  private static final class Endless extends Reader {
    private long at;

    @Override
    public int read(char[] buffer, int offset, int length) {
      for (int i = 0; i < length; i++) {
        buffer[offset + i] = "fig\n".charAt((int) (at++ % 4));
      }
      return length;
    }

    @Override
    public void close() {}
  }

  @Test
  void theOutcomeSaysWhetherTheResultsAreComplete() throws IOException {
    try (Searcher searcher = Corpus.of("fig fig", "fig").index()) {
      Results all = searcher.search(FIG);
      assertThat(all.outcome()).isEqualTo(Outcome.RUNNING);
      assertThat(all.hits()).hasSize(3);
      assertThat(all.outcome()).isEqualTo(Outcome.COMPLETE);
      assertThatThrownBy(all::hits).isInstanceOf(IllegalStateException.class);

      Results limited = searcher.search(FIG, SearchOptions.defaults().withLimit(2));
      assertThat(limited.hits()).hasSize(2);
      assertThat(limited.outcome()).isEqualTo(Outcome.LIMIT_REACHED);

      Results late = searcher.search(FIG, SearchOptions.defaults().withTimeout(Duration.ZERO));
      assertThat(late.lines(0, 0)).isEmpty();
      assertThat(late.outcome()).isEqualTo(Outcome.TIMED_OUT);

      Results closed = searcher.search(FIG);
      closed.close();
      assertThat(closed.outcome()).isEqualTo(Outcome.CANCELLED);
    }
  }

  @Test
  void anEndlessScanEndsWhenItIsCancelledOrLimitedOrOutOfTime() {
    Results cancelled = Finder.of(FIG).scan("endless", new Endless());
    Iterator<Hit> hits = cancelled.hits().iterator();
    assertThat(hits.next().line()).isEqualTo(1);
    cancelled.cancel();
    assertThat(hits.hasNext()).isFalse();
    assertThat(cancelled.outcome()).isEqualTo(Outcome.CANCELLED);

    SearchOptions twoLines = SearchOptions.defaults().withMaxLinesPerDocument(2);
    assertThat(Finder.of(FIG).scan("endless", new Endless(), twoLines).lines(0, 1))
        .extracting(Line::isContext)
        .containsExactly(false, false, true);

    SearchOptions brief = SearchOptions.defaults().withTimeout(Duration.ofMillis(30)).withBest(1);
    Results timed = Finder.of(Query.of("plum")).scan("endless", new Endless(), brief);
    assertThat(timed.hits()).isEmpty();
    assertThat(timed.outcome()).isEqualTo(Outcome.TIMED_OUT);
  }

  @Test
  void aLineIsDeliveredWhileItsReaderStillWaits() throws IOException {
    try (var writer = new PipedWriter();
        var reader = new PipedReader(writer);
        Results results = Finder.of(FIG).scan("pipe", reader)) {
      writer.write("plum\na fig\nunfinis");
      writer.flush();
      assertThat(results.lines(0, 0).iterator().next().text()).isEqualTo("a fig");
    }
  }

  @Test
  void aReaderThatFailsFailsTheSearch() throws IOException {
    Reader closed = new StringReader("fig");
    closed.close();
    assertThatThrownBy(() -> Finder.of(FIG).scan("closed", closed).hits().toList())
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("Stream closed");
  }

  @Test
  void longLinesComeInPartsAndMoreThanMemoryHoldsIsSpooled() throws IOException {
    String context = "я".repeat(100_000);
    String matching = "x".repeat(20 << 20) + "fig" + "y".repeat(70_000);
    String text =
        "dropped\n" + context + "\n" + matching + "\n" + context + "fig\n" + context + "\ndropped";
    Finder finder = Finder.of(FIG.andNot("plum"));
    try (Searcher searcher = Corpus.of(text).index()) {
      for (Results results :
          List.of(
              finder.scan("0", new StringReader(text)),
              searcher.search(finder, SearchOptions.defaults()))) {
        StringBuilder printed = new StringBuilder();
        StringBuilder kinds = new StringBuilder();
        for (Line part : results.lines(1, 1).toList()) {
          assertThat(part.text().length()).isLessThanOrEqualTo(64 << 10);
          assertThat(text.startsWith(part.text(), (int) part.start())).isTrue();
          printed.append(part.text()).append(part.endsLine() ? "\n" : "");
          kinds
              .append(part.startsLine() ? (part.isContext() ? "-" : ":") + part.line() : "")
              .append("*".repeat(part.hits().size()));
        }
        assertThat(kinds).hasToString("-2:3*:4*-5");
        assertThat(text.equals("dropped\n" + printed + "dropped")).isTrue();
      }
    }
  }

  @Test
  void aLongPatternAtEveryShiftOfALineFitsTheHeap() {
    // With a copy of its text in each, these hits would take more than the gigabyte that tests
    // have.
    String pattern = "я😀".repeat(32_768);
    String text = "я😀".repeat(42_768);
    List<Line> parts =
        Finder.of(Query.of(pattern)).scan("run", new StringReader(text)).lines(0, 0).toList();
    List<Hit> hits = parts.getFirst().hits();
    assertThat(hits).hasSize(10_001);
    List<Match> inBytes = Finder.of(Query.of(pattern)).findAll(text.getBytes(UTF_8));
    assertThat(inBytes).hasSize(10_001);
    assertThat(inBytes.getLast().text().equals(pattern)).isTrue();
    assertThat(hits.getLast().text().equals(pattern)).isTrue();
    assertThat(hits.getLast().end()).isEqualTo(text.length());
    assertThat(hits.getLast().codePointEnd()).isEqualTo(2 * 42_768);
  }

  @Test
  void oneSearcherServesManyThreads() throws IOException {
    String[] texts =
        IntStream.range(0, 10)
            .mapToObj(i -> "a fog, a fig and a fir\n".repeat(500 * i))
            .toArray(String[]::new);
    Finder finder = Finder.of(FIG.withMaxErrors(1));
    try (Searcher searcher = Corpus.of(texts).index();
        ExecutorService threads = Executors.newFixedThreadPool(6)) {
      Supplier<List<Hit>> search =
          () -> searcher.search(finder, SearchOptions.defaults().withThreads(3)).hits().toList();
      List<Hit> expected = search.get();
      assertThat(expected).hasSize(3 * 500 * 45);
      List<CompletableFuture<List<Hit>>> runs =
          Stream.generate(() -> CompletableFuture.supplyAsync(search, threads)).limit(12).toList();
      assertThat(runs).allMatch(run -> run.join().equals(expected));
    }
  }

  @Test
  void anyRangeOfStoredTextCanBeRead() throws IOException {
    for (int seed = 0; seed < 25; seed++) {
      RandomCase given = new RandomCase(seed);
      Corpus corpus = given.corpus();
      try (Searcher searcher = corpus.index(new BlockLayout(16, 8), 20_000, given.random())) {
        for (Corpus.Text text : corpus.texts()) {
          String content = text.content();
          int characters = content.codePointCount(0, content.length());
          int start = given.random().nextInt(characters + 1);
          int index = content.offsetByCodePoints(0, start);
          assertThat(
                  searcher
                      .text(text.document(), text.record(), text.field(), start, Long.MAX_VALUE)
                      .map(Excerpt::text)
                      .orElse(""))
              .isEqualTo(content.substring(index));
          assertThat(
                  searcher
                      .text(text.document(), text.record(), text.field(), 0, start)
                      .map(Excerpt::text)
                      .orElse(""))
              .isEqualTo(content.substring(0, index));
          assertThat(searcher.text(text.document(), text.record(), "absent", 0, 9)).isEmpty();
        }
        assertThat(searcher.text("absent", 0, null, 0, 9)).isEmpty();
      }
    }
  }
}
