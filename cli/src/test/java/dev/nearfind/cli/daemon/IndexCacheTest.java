package dev.nearfind.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Environment;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.cli.host.OpenIndex;
import dev.nearfind.index.Indexer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.lucene.util.IOUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class IndexCacheTest {
  private static final Path INDEX = Path.of("index");

  @TempDir Path folder;
  private final IndexCache cache = new IndexCache();

  @AfterEach
  void closeCache() {
    cache.closeAll();
  }

  @Test
  void reusesAnIndexUntilItsNextCommit() throws IOException {
    index("a");
    try (OpenIndex first = open();
        OpenIndex second = open()) {
      assertThat(second.searcher()).isSameAs(first.searcher());
      index("b");
      assertThat(documents()).containsExactly("a", "b");
      cache.closeStale();
      assertThat(documentsIn(first)).as("a search in progress").containsExactly("a");
    }
  }

  @Test
  void seesAnIndexThatWasBuiltAgainWithTheSameFileNames() throws IOException {
    index("a");
    assertThat(documents()).containsExactly("a");
    IOUtils.rm(folder.resolve(INDEX));
    index("b");

    assertThat(documents()).containsExactly("b");
  }

  @Test
  void unmapsADeletedIndex() throws IOException {
    index("a");
    open().close();
    cache.closeStale();
    assertThat(Files.readString(Path.of("/proc/self/maps"))).contains(folder.toString());

    IOUtils.rm(folder.resolve(INDEX));
    cache.closeStale();

    assertThat(Files.readString(Path.of("/proc/self/maps"))).doesNotContain(folder.toString());
    assertThatThrownBy(this::open).isInstanceOf(IOException.class);
    assertThat(folder.resolve(INDEX)).doesNotExist();
  }

  private void index(String name) throws IOException {
    try (Indexer indexer = Indexer.open(folder.resolve(INDEX))) {
      indexer.sync(Files.writeString(folder.resolve(name), "marble"));
      indexer.commit();
    }
  }

  private OpenIndex open() throws IOException {
    return cache.open(INDEX, Environment.of(folder, Map.of()));
  }

  private List<String> documents() throws IOException {
    try (OpenIndex index = open()) {
      return documentsIn(index);
    }
  }

  private static List<String> documentsIn(OpenIndex index) {
    try (Results results = index.searcher().search(Query.of("marble"))) {
      return results.hits().map(hit -> hit.document()).toList();
    }
  }
}
