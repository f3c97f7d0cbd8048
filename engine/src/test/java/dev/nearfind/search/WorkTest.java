package dev.nearfind.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.DocumentCount;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.Work;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Asserts on the work that a search does, which is what makes it fast. */
class WorkTest {
  private static final SearchOptions ONE_THREAD = SearchOptions.defaults().withThreads(1);

  /** Returns about 300 blocks of noise, with a planted text in the middle. */
  private static String haystack(String alphabet, String planted) {
    Random random = new Random(6);
    StringBuilder text = new StringBuilder();
    int length = 900_000 / alphabet.substring(0, 1).getBytes(UTF_8).length;
    while (text.length() < length) {
      text.append(
          text.length() % 70 == 69 ? '\n' : alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.insert(length / 140 * 70, planted).toString();
  }

  private static Work workOf(Results results, long hits) {
    assertThat(results.hits()).hasSize((int) hits);
    return results.work();
  }

  @ParameterizedTest
  @CsvSource({
    "abcdefghijklmnopqrstuvwxyz, Svidrigailov, Svidrigailov, 0",
    "abcdefghijklmnopqrstuvwxyz, Arkady Svidrigailov, Arkody Svidrigalov, 2",
    "абвгдежзиклмнопрстуфхцчшщэюя, Аркадий Свидригайлов, Аркодий Свидригалов, 2",
    "ACGT, GATTACAGGCATTGCCAGTAACCGGTTAGCATGCAAGTCC, GATTACAGGCATTGACAGTAACCGGTTAGCTGCAAGTCC, 2",
    "一二三四五六七八九十, 北京, 北京, 0",
    "一二三四五六七八九十, 诸葛亮, 诸葛明, 1"
  })
  void theIndexNominatesFewBlocksInAnyAlphabet(
      String alphabet, String pattern, String planted, int k) throws IOException {
    try (Searcher searcher = Corpus.of(haystack(alphabet, planted)).index()) {
      Work work = workOf(searcher.search(Query.of(pattern).withMaxErrors(k)), 1);
      assertThat(work.blocks()).isGreaterThan(290);
      assertThat(work.blocksNominated()).isBetween(1L, 6L);
      assertThat(work.blocksRead()).isEqualTo(work.blocksNominated());
      assertThat(work.bytesSearched()).isLessThan(20_000);
    }
  }

  @Test
  void wordsAreNotNominatedWhereOnlyTheirTrigramsAre() throws IOException {
    String word = "counterrevolutionaries";
    String trigrams =
        IntStream.range(2, word.length())
            .mapToObj(end -> word.substring(end - 2, end + 1))
            .collect(Collectors.joining(" "));
    try (Searcher searcher = Corpus.of((trigrams + "\n").repeat(5000) + word).index()) {
      assertThat(workOf(searcher.search(Query.of(word)), 1).blocksNominated())
          .isLessThanOrEqualTo(2);
    }
  }

  @Test
  void aPatternLongerThanTheOverlapIsStillFiltered() throws IOException {
    String text = haystack("ACGT", "").replace("\n", "");
    try (Searcher searcher = Corpus.of(text).index()) {
      Work work =
          workOf(searcher.search(Query.of(text.substring(400_000, 405_000)).withMaxErrors(20)), 1);
      assertThat(work.blocksNominated()).isLessThan(10);
    }
  }

  @Test
  void aQueryThatTheIndexCannotNarrowScansEveryBlock() throws IOException {
    try (Searcher searcher = Corpus.of(haystack("abcdefgh", "qz")).index()) {
      Work work = workOf(searcher.search(Query.of("qz")), 1);
      assertThat(work.blocksNominated()).isEqualTo(work.blocks()).isEqualTo(work.blocksRead());
    }
  }

  @Test
  void stoppingEarlyStopsTheWork() throws IOException {
    String text = haystack("abcdefgh", "");
    Query query = Query.of("ab");
    try (Searcher searcher = Corpus.of(text).index()) {
      try (Results results = searcher.search(query, ONE_THREAD)) {
        assertThat(results.hits().limit(3)).hasSize(3);
        assertThat(results.work().blocksRead()).isLessThan(5);
      }
      assertThat(workOf(searcher.search(query, ONE_THREAD.withLimit(3)), 3).blocksRead())
          .isLessThan(5);
      assertThat(workOf(searcher.search(query, ONE_THREAD.withBest(3)), 3).blocksRead())
          .isLessThan(5);
      Results firstLine = searcher.search(query, ONE_THREAD.withMaxLinesPerDocument(1));
      assertThat(firstLine.counts()).extracting(DocumentCount::lines).containsExactly(1L);
      assertThat(firstLine.work().blocksRead()).isLessThan(5);
    }
  }

  @Test
  void overlappingSurroundingsAreCheckedOnce() {
    Query query = Query.of("x".repeat(30) + "y").withMaxErrors(1);
    Work work = workOf(Finder.of(query).scan("run", new StringReader("x".repeat(5000))), 1);
    assertThat(work.pieceHits()).isGreaterThan(4000);
    assertThat(work.verifications()).isEqualTo(1);
  }

  @Test
  void aTimeoutStopsAWindowThatWouldTakeMinutes() {
    Query query =
        Query.of("a".repeat(65_000) + "bb").withMaxErrors(1).withDistance(Distance.HAMMING);
    SearchOptions options = ONE_THREAD.withTimeout(Duration.ofMillis(50));
    try (Results results =
        Finder.of(query).scan("run", new StringReader("a".repeat(3_000_000)), options)) {
      assertThat(results.hits()).isEmpty();
      assertThat(results.outcome()).isEqualTo(Results.Outcome.TIMED_OUT);
      assertThat(results.work().bytesSearched()).as("no window was finished").isZero();
    }
  }

  @Test
  void autoChoosesByTheNumberAndShapeOfThePieces() {
    assertThat(explain(Query.of("Torvalds")))
        .contains("pieces: 1: 'Torvalds'", "algorithm: boyer-moore");
    assertThat(explain(Query.of("abababab"))).contains("algorithm: kmp");
    assertThat(explain(Query.of(IntStream.range(0, 50).mapToObj(i -> "pattern" + i).toList())))
        .contains("algorithm: rabin-karp");
    assertThat(explain(Query.of("one", "two").withAlgorithm(Algorithm.AUTOMATON)))
        .contains("aho-corasick");
    assertThat(explain(Query.of("eeeeeeeeZQ").withMaxErrors(1)))
        .as("rare pieces, not equal ones")
        .contains("'eeeeee', 'eeZQ'");
  }

  private static String explain(Query query) {
    try (Results results = Finder.of(query).scan("empty", new StringReader(""))) {
      return results.explain();
    }
  }

  @Test
  void aSegmentOfMoreThan65536BlocksNominatesTheRightOnes() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (StoreWriter store = StoreWriter.open(IndexLocation.of(directory), BlockLayout.STANDARD)) {
      SourceWriter writer = store.writer(0, 1);
      writer.begin(IndexSchema.NO_ROOT, "a", 0, 0);
      writer.document("");
      for (int record = 1; record <= 70_000; record++) {
        byte[] text = Utf8.encode(record % 33_000 == 0 ? "marble" : "x");
        writer.record(record, null, null);
        writer.write(text, 0, text.length);
      }
      writer.end("a", SourceMetadata.ofText(0));
      store.commit();
    }
    assertThat(SegmentInfos.readLatestCommit(directory).size()).isEqualTo(1);
    try (Searcher searcher = Searcher.open(directory)) {
      assertThat(searcher.search(Query.of("marble")).hits().map(Hit::recordNumber))
          .containsExactly(OptionalLong.of(33_000), OptionalLong.of(66_000));
    }
  }
}
