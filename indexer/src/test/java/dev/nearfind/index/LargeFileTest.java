package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Environment;
import dev.nearfind.Hit;
import dev.nearfind.IndexWriteException;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.search.Searcher;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One large file, whose blocks several threads add to their batches. */
class LargeFileTest {
  private static final int BLOCK = BlockLayout.STANDARD.blockBytes();

  private final Workspace work = Workspace.inMemory();

  /** Returns one line of 2.4 MB, so that the blocks end at multiples of their size. */
  private static String line() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    while (text.length() < 800 * BLOCK) {
      text.append("acgtnxyz".charAt(random.nextInt(8)));
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({"one.txt, 100000000", "one.txt, 3000000", "records.fa, 3000000", "box.zip, 3000000"})
  void matchesAcrossEveryBlockBoundaryAreThoseOfAScan(String name, long batchBytes)
      throws IOException {
    String line = line();
    String head = line.substring(0, 500 * BLOCK);
    String tail = line.substring(500 * BLOCK);
    Path file =
        work.write(
            name,
            switch (name) {
              case "records.fa" -> (">a\n" + head + "\n>empty\n>b\n" + tail).getBytes(UTF_8);
              case "box.zip" -> FileScannerTest.zip("z", line, "empty", "", "a", tail);
              default -> line.getBytes(UTF_8);
            });
    IndexLocation location = IndexLocation.creating(work.index(), Environment.ofProcess());
    StoreWriter store = StoreWriter.open(location, BlockLayout.STANDARD);
    store.limitBatches(batchBytes);
    try (Indexer indexer = new Indexer(store)) {
      indexer.setThreads(3);
      indexer.sync(file);
      indexer.commit();
      assertThat(indexer.sync(file).unchanged()).isEqualTo(1);
    }
    // Each pattern reaches past the overlap, so its grams lie in two blocks.
    List<String> patterns = new ArrayList<>();
    for (int end = BLOCK; end < line.length(); end += BLOCK) {
      patterns.add(line.substring(end - 10, end + 150));
    }
    try (Searcher searcher = Searcher.open(work.index())) {
      List<String> scanned =
          FileScanner.of(FileOptions.defaults(), notice -> {})
              .scan(Query.of(patterns), List.of(file), SearchOptions.defaults())
              .hits()
              .map(Hit::toString)
              .toList();
      assertThat(scanned).hasSizeGreaterThan(790);
      assertThat(
              patterns.stream()
                  .flatMap(p -> searcher.search(Query.of(p)).hits().map(Hit::toString)))
          .containsExactlyInAnyOrderElementsOf(scanned);
      assertThat(searcher.search(Query.of(patterns)).hits().map(Hit::toString)).isEqualTo(scanned);
    }
    work.write(name, "");
    work.sync();
    assertThat(work.search(patterns.getLast())).isEmpty();
  }

  /** A lost run would show as a short text, and a run out of place as an altered one. */
  @Test
  void theStoredTextIsWholeAndInAtMostOneSegmentForEachThread() throws IOException {
    String line = line();
    Path file = work.write("one.txt", line);
    for (int threads = 1; threads <= 2; threads++) {
      try (Directory directory = new ByteBuffersDirectory();
          Indexer indexer = Indexer.open(directory)) {
        indexer.setThreads(threads);
        indexer.sync(file);
        indexer.commit();
        assertThat(SegmentInfos.readLatestCommit(directory).size()).isBetween(1, threads);
        try (Searcher searcher = Searcher.open(directory)) {
          String stored =
              searcher.text(file.toString(), 0, null, 0, Long.MAX_VALUE).orElseThrow().text();
          assertThat(stored.equals(line)).isTrue();
        }
      }
    }
  }

  @Test
  void aFullDiskOnAnotherThreadFailsTheUpdate() throws IOException {
    Path file = work.write("one.txt", line());
    Directory full =
        new FilterDirectory(new ByteBuffersDirectory()) {
          @Override
          public IndexOutput createOutput(String name, IOContext context) throws IOException {
            if (name.startsWith("_")) {
              throw new IOException("No space left on device");
            }
            return super.createOutput(name, context);
          }
        };
    StoreWriter store = StoreWriter.open(IndexLocation.of(full), BlockLayout.STANDARD);
    store.limitBatches(1 << 20);
    try (Indexer indexer = new Indexer(store)) {
      indexer.setThreads(2);
      assertThatThrownBy(() -> indexer.sync(file))
          .isInstanceOf(IndexWriteException.class)
          .hasMessageEndingWith("No space left on device");
      assertThatThrownBy(indexer::commit).isInstanceOf(IllegalStateException.class);
    }
  }
}
