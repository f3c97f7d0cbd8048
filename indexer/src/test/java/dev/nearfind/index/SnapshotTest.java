package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {
  @TempDir private Path index;

  private void commit(String text) throws IOException {
    try (Indexer indexer = Indexer.open(index)) {
      indexer.put("doc", text);
      indexer.commit();
    }
  }

  private static List<Hit> hits(Searcher searcher) {
    return searcher.search(Query.of("marble")).hits().toList();
  }

  private static String textOf(Hit hit, Searcher searcher) throws IOException {
    return searcher.text(hit, hit.codePointStart(), hit.codePointEnd()).orElseThrow().text();
  }

  @Test
  void aSnapshotKeepsItsHitsAndTheirTextAfterARefresh() throws IOException {
    commit("a marble");
    try (Searcher searcher = Searcher.open(index);
        Searcher snapshot = searcher.snapshot()) {
      Hit hit = hits(snapshot).getFirst();
      commit("a copper marble, and a marble");
      assertThat(searcher.refresh()).isTrue();

      assertThat(textOf(hit, searcher)).isEqualTo("copper");
      assertThat(textOf(hit, snapshot)).isEqualTo("marble");
      assertThat(hits(searcher)).hasSize(2);
      assertThat(hits(snapshot)).hasSize(1);
      assertThatIllegalStateException()
          .isThrownBy(snapshot::refresh)
          .withMessageContaining("stays");
    }
  }

  @Test
  void aSnapshotOutlivesItsSearcherAndTheIndex() throws IOException {
    commit("a marble");
    Searcher searcher = Searcher.open(index);
    Searcher first = searcher.snapshot();
    try (Searcher second = first.snapshot()) {
      IOUtils.close(searcher, first, first);
      IOUtils.rm(index);
      assertThat(textOf(hits(second).getFirst(), second)).isEqualTo("marble");
    }
    assertThatIllegalStateException()
        .isThrownBy(searcher::snapshot)
        .withMessageContaining("closed");
    assertThatIllegalStateException().isThrownBy(() -> hits(first)).withMessageContaining("closed");
  }

  @Test
  void closingASnapshotLeavesItsSearcherOpen() throws IOException {
    commit("a marble");
    try (Searcher searcher = Searcher.open(index)) {
      searcher.snapshot().close();
      commit("marble marble");
      assertThat(searcher.refresh()).isTrue();
      assertThat(hits(searcher)).hasSize(2);
    }
  }
}
