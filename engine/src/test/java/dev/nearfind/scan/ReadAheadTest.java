package dev.nearfind.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ReadAheadTest {
  private static final int PAGES = 200;

  /** A document with a match on each page, which reads only once another has been read. */
  private record Pages(String name, CountDownLatch awaited, CountDownLatch read)
      implements ScanSource {
    @Override
    public long size() {
      return Long.MAX_VALUE;
    }

    @Override
    public void read(TextSink sink, Consumer<Runnable> inTurn) throws IOException {
      try {
        awaited.await();
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
      byte[] text = "a marble\n".getBytes(UTF_8);
      sink.document("");
      for (int page = 1; page <= PAGES; page++) {
        sink.record(page, null, null);
        sink.write(text, 0, text.length);
      }
      read.countDown();
    }
  }

  @Test
  @Timeout(60)
  void aDocumentIsReadToItsEndWhileTheOneBeforeItHasNotFinished() {
    CountDownLatch secondRead = new CountDownLatch(1);
    List<Pages> sources =
        List.of(
            new Pages("a", secondRead, new CountDownLatch(1)),
            new Pages("b", new CountDownLatch(0), secondRead));
    try (Results results =
        ParallelScan.of(
            new CompiledQuery(Query.of("marble")),
            SearchOptions.defaults().withThreads(2),
            sources.iterator())) {
      assertThat(results.hits().map(hit -> hit.document()).toList()).hasSize(2 * PAGES).isSorted();
    }
  }
}
