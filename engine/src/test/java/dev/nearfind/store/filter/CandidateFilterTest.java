package dev.nearfind.store.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.Work;
import dev.nearfind.search.Searcher;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CandidateFilterTest {
  private static final BlockLayout TINY = new BlockLayout(16, 8);

  private final Directory directory = new ByteBuffersDirectory();
  private final Random random = new Random(10);

  /** Indexes each text as a document. Those that start with "deleted" are deleted again. */
  static void index(Directory directory, BlockLayout geometry, long batchBytes, List<String> texts)
      throws IOException {
    try (StoreWriter store = StoreWriter.open(IndexLocation.of(directory), geometry)) {
      store.limitBatches(batchBytes);
      SourceWriter writer = store.writer(0, 1);
      for (int i = 0; i < texts.size(); i++) {
        long source = writer.begin(IndexSchema.NO_ROOT, "" + i, 0, 0);
        writer.document("");
        byte[] text = texts.get(i).getBytes(UTF_8);
        writer.write(text, 0, text.length);
        writer.end("" + i, SourceMetadata.ofText(0));
        if (texts.get(i).startsWith("deleted")) {
          store.delete(source);
        }
      }
      store.commit();
    }
  }

  private Work search(Query query, long hits) throws IOException {
    try (Searcher searcher = Searcher.open(directory);
        Results results = searcher.search(query)) {
      assertThat(results.hits().count()).isEqualTo(hits);
      return results.work();
    }
  }

  private String noise(String alphabet, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({"0, 9000", "0, 900000", "1, 9000", "1, 900000"})
  void aLongMatchIsNominatedAcrossBlocksAndSegments(int k, long batchBytes) throws IOException {
    String pattern = "the quick brown fox jumps over a lazy dog";
    index(
        directory,
        TINY,
        batchBytes,
        List.of(
            IntStream.range(0, 100)
                .mapToObj(i -> ".".repeat(900 + i) + pattern)
                .collect(Collectors.joining())));
    // The short pattern asks for the same grams first, and for no block after them.
    Work work =
        search(Query.of("lazy", pattern).withMaxErrors(one -> one.length() > 4 ? k : 0), 200);
    assertThat(work.blocksNominated()).isLessThan(work.blocks() * 2 / 3);
  }

  @Test
  void aDeletedBlockThatNoMergeHasPurgedIsNotNominated() throws IOException {
    List<String> texts = new ArrayList<>(Collections.nCopies(200, "plum"));
    texts.addAll(150, List.of("deleted marble", "a marble"));
    index(directory, BlockLayout.STANDARD, Long.MAX_VALUE, texts);
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertThat(reader.numDeletedDocs()).isEqualTo(1);
    }
    assertThat(search(Query.of("marble"), 1).blocksNominated()).isEqualTo(1);
  }

  @Test
  void anExactPatternNeedsAllItsGramsAndNotJustTheRarest() throws IOException {
    List<String> texts = new ArrayList<>(List.of("1234"));
    texts.addAll(Collections.nCopies(40, "123"));
    texts.addAll(Collections.nCopies(60, "234"));
    index(directory, BlockLayout.STANDARD, Long.MAX_VALUE, texts);
    assertThat(search(Query.of("1234"), 1).blocksNominated()).isEqualTo(1);
    assertThat(search(Query.of("12345"), 0).blocksNominated()).isZero();
  }

  @Test
  void aListIsFilteredOnlyWhileThatCostsLessThanAScan() throws IOException {
    index(
        directory,
        BlockLayout.STANDARD,
        Long.MAX_VALUE,
        Stream.generate(() -> noise("abcd", 40)).limit(3000).toList());
    List<String> absent =
        Stream.generate(() -> noise("0123456789efghijklmnop", 12)).limit(15_000).toList();
    Work some = search(Query.of(absent.subList(0, 2000)), 0);
    assertThat(some.blocksNominated()).as("past its trial, and still worth it").isZero();
    Work many =
        search(
            Query.of(absent.stream().map(one -> one.replaceAll("[e-h]", "ж")).toList())
                .withMaxErrors(1),
            0);
    assertThat(many.blocksNominated()).isEqualTo(many.blocks());
  }
}
