package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.Results.Outcome;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.search.Excerpt;
import dev.nearfind.search.Finder;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterruptedSearchTest {
  private static final int LINES = 50_000;
  private static final String TEXT = "a marble and some other words\n".repeat(LINES);
  private static final Query QUERY = Query.of("marble").withMaxErrors(1);

  @AfterEach
  void clearTheFlag() {
    Thread.interrupted();
  }

  private static Workspace indexed(Workspace work) throws IOException {
    work.write("c/a", TEXT);
    work.sync("c");
    return work;
  }

  @ParameterizedTest
  @CsvSource({"1,true", "3,true", "1,false", "3,false"})
  void everySearchEndsAsCancelledAndTheNextOneWorks(int threads, boolean onDisk, @TempDir Path disk)
      throws IOException {
    Workspace work = indexed(onDisk ? new Workspace(disk) : Workspace.inMemory());
    SearchOptions options = SearchOptions.defaults().withThreads(threads);
    FileScanner files = FileScanner.of(FileOptions.defaults(), notice -> {});
    try (Searcher searcher = Searcher.open(work.index())) {
      List<Supplier<Results>> searches =
          List.of(
              () -> searcher.search(QUERY, options),
              () -> searcher.search(QUERY, options.withPaths(List.of(work.path("c/a")))),
              () -> files.scan(QUERY, List.of(work.path("c")), options),
              () -> Finder.of(QUERY).scan("text", new StringReader(TEXT), options));
      for (Supplier<Results> search : searches) {
        Thread.currentThread().interrupt();
        Results before = search.get();
        assertThat(before.tally()).containsExactly(0);
        assertCancelled(before);
        assertThat(before.work().bytesSearched()).isZero();

        Results during = search.get();
        Iterator<Hit> hits = during.hits().iterator();
        hits.next();
        Thread.currentThread().interrupt();
        assertThat(hits.hasNext()).isFalse();
        assertCancelled(during);

        assertThat(search.get().tally()).containsExactly(LINES);
      }
    }
  }

  private static void assertCancelled(Results results) {
    assertThat(Thread.interrupted()).as("the flag").isTrue();
    assertThat(results.outcome()).isEqualTo(Outcome.CANCELLED);
  }

  @Test
  void aSearchOnOneThreadStopsWithinOneCall() throws IOException {
    SearchOptions interrupting =
        SearchOptions.defaults()
            .withThreads(1)
            .withDocumentFilter(
                name -> {
                  Thread.currentThread().interrupt(); // The filter runs when candidates are chosen.
                  return true;
                });
    try (Searcher searcher = Searcher.open(indexed(Workspace.inMemory()).index())) {
      for (SearchOptions options : List.of(interrupting, interrupting.withBest(LINES))) {
        Results results = searcher.search(QUERY, options);
        assertThat(results.counts().toList()).isEmpty();
        assertCancelled(results);
        assertThat(results.work().bytesSearched()).isZero();
      }
    }
  }

  @Test
  void interruptsInTheMiddleOfReadsLeaveTheSearcherUsable() throws Exception {
    try (Searcher searcher = Searcher.open(indexed(Workspace.inMemory()).index())) {
      CompletableFuture<Void> done = new CompletableFuture<>();
      Runnable reads =
          () -> {
            try {
              for (int i = 0; i < 100; i++) {
                assertThat(searcher.text("c/a", 0, null, 0, TEXT.length()).map(Excerpt::text))
                    .contains(TEXT);
              }
              done.complete(null);
            } catch (IOException | RuntimeException | AssertionError e) {
              done.completeExceptionally(e);
            }
          };
      for (Thread reader = Thread.ofPlatform().start(reads); !done.isDone(); ) {
        reader.interrupt();
        LockSupport.parkNanos(10_000);
      }
      done.get();
      assertThat(searcher.search(QUERY).tally()).containsExactly(LINES);
    }
  }
}
