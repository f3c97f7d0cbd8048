package dev.nearfind.index;

import static dev.nearfind.index.FaultsTest.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.IndexException.Reason;
import dev.nearfind.Query;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.NIOFSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Places that are locked, hold something else, or hold an index of a later format. */
class RefusedIndexTest {
  private final Workspace work = Workspace.inMemory();

  @Test
  void aSecondWriterIsRefused(@TempDir Path folder) throws IOException {
    for (Path index : List.of(folder, work.index())) {
      try (Indexer first = Indexer.open(index)) {
        assertRefused(() -> Indexer.open(index), Reason.LOCKED, "another writer");
        first.commit();
      }
      Indexer.open(index).close();
    }
  }

  @Test
  void whatIsNotAnIndexIsNeverOverwritten() throws IOException {
    Path precious = work.write("photos/_0.si", "precious");
    assertRefused(
        () -> Indexer.open(work.path("photos")), Reason.FOREIGN, "photos holds other files");
    assertRefused(() -> Indexer.open(precious), Reason.FOREIGN, "not a nearfind index");
    assertRefused(() -> Searcher.open(work.path("photos")), Reason.FOREIGN, "not a nearfind index");
    assertRefused(
        () -> Searcher.open(work.path("nowhere")), Reason.MISSING, "there is no index at nowhere");
    assertThat(Files.readString(precious)).isEqualTo("precious");
    assertThat(Files.exists(work.path("nowhere"))).isFalse();
  }

  @Test
  void aFolderAndItsDirectoryAreTheSameIndexOrTheSameRefusal(@TempDir Path folder)
      throws IOException {
    try (Directory directory = new NIOFSDirectory(folder)) {
      assertRefused(() -> Searcher.open(directory), Reason.MISSING, "there is no index at");
      for (String name : List.of("segments.csv", "segments_2024.txt")) {
        Path mine = Files.writeString(folder.resolve(name), "precious");
        assertRefused(() -> Searcher.open(directory), Reason.FOREIGN, "holds other files");
        assertRefused(() -> Indexer.open(directory), Reason.FOREIGN, "holds other files");
        Files.delete(mine);
      }
      try (Indexer indexer = Indexer.open(directory)) {
        indexer.put("note", "fig");
        indexer.commit();
      }
    }
    try (Searcher searcher = Searcher.open(folder)) {
      assertThat(work.rows(searcher.search(Query.of("fig")))).containsExactly("note:fig");
    }
  }

  @Test
  void anotherProgramsIndexAndALaterFormatAreRefused() throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter other = new IndexWriter(directory, new IndexWriterConfig())) {
      other.commit();
      assertRefused(() -> Searcher.open(directory), Reason.FOREIGN, "not a nearfind index");
      directory.createOutput("nearfind-index", IOContext.DEFAULT).close();
      assertRefused(() -> Searcher.open(directory), Reason.FOREIGN, "another program");
      other.setLiveCommitData(Map.of("nearfind.format", "4").entrySet());
    }
    assertRefused(() -> Searcher.open(directory), Reason.UNSUPPORTED_VERSION, "upgrade nearfind");
    assertRefused(() -> Indexer.open(directory), Reason.UNSUPPORTED_VERSION, "format '4'");
  }
}
