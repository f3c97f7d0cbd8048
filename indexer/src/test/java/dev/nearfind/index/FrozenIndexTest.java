package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens, searches and updates the index that each released format wrote. Never rewrite one. */
class FrozenIndexTest {
  private static final List<String> FRUIT =
      List.of(
          "files/box.zip!/z.txt:1:1: pomegranate (0)",
          "files/long.txt:41:10: Pomegranate (1)",
          "files/long.txt:42:811: pomegranite (1)",
          "records/stock.jsonl:P-1:1:1: pomegranate (0)",
          "records/stock.jsonl:P-1:1:5: pomgranate (1)",
          "note-17:1:3: pomegranate (0)");

  @TempDir Path folder;

  private List<String> hits(Query query) throws IOException {
    String prefix = folder.toRealPath() + "/";
    try (Searcher searcher = Searcher.open(folder.resolve("index"))) {
      return searcher.search(query).hits().map(hit -> hit.toString().replace(prefix, "")).toList();
    }
  }

  @Test
  void theNextUpdateCatchesUpAnIndexOfTheFirstRelease() throws IOException {
    Freeze.copy(Path.of("../testdata/format-1"), folder);
    Path index = folder.resolve("index");
    for (long due : new long[] {6, 0}) {
      try (IndexStatus status = IndexStatus.open(index);
          Searcher searcher = Searcher.open(index)) {
        assertThat(status.filesDue()).isEqualTo(due);
        // The first release passed over a binary file of unknown kind in silence.
        assertThat(searcher.unread(SearchOptions.defaults())).hasSize(due == 0 ? 1 : 0);
      }
      try (Indexer indexer = Indexer.open(index)) {
        assertThat(indexer.syncAll().unchanged()).isEqualTo(due == 0 ? 5 : 0);
        indexer.commit();
      }
      assertThat(hits(Query.of("pomegranate").withMaxErrors(1))).isEqualTo(FRUIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"2", "2-release-1.1.0"})
  void anIndexHoldsPackedBasesPunctuationAndSparseText(String name) throws IOException {
    Freeze.copy(Path.of("../testdata/format-" + name), folder);
    String sequence = Files.readAllLines(folder.resolve("files/masked.fa")).get(1);
    assertThat(hits(Query.of(sequence)))
        .containsExactly("files/masked.fa:peel:1:1: " + sequence + " (0)");
    assertThat(hits(Query.of("->next != NULL", "{...}")))
        .containsExactly(
            "files/sparse.txt:1:6: ->next != NULL (0)", "files/sparse.txt:1:22: {...} (0)");
    try (Searcher searcher = Searcher.open(folder.resolve("index"))) {
      Map<String, List<Long>> lines =
          Map.of(
              "marmalade",
              List.of(2L),
              "one spoonful of quince jelly",
              List.of(4L),
              "raspberry",
              List.of());
      lines.forEach(
          (pattern, expected) -> {
            try (Results results = searcher.search(Query.of(pattern).matchingLoosely())) {
              assertThat(results.hits().map(Hit::line).toList()).isEqualTo(expected);
              assertThat(results.work().blocksNominated())
                  .isLessThan(results.work().blocks() * 2 / 3);
            }
          });
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 5, 7", "2, 2, 7, 9", "2-release-1.1.0, 2, 7, 9"})
  void aReleasedIndexOpensWhole(String name, int format, long files, long documents)
      throws IOException {
    Freeze.copy(Path.of("../testdata/format-" + name), folder);
    Query fruit = Query.of("pomegranate").withMaxErrors(1);
    try (IndexStatus status = IndexStatus.open(folder.resolve("index"))) {
      status.check();
      assertThat(List.of(status.files(), status.documents())).containsExactly(files, documents);
      assertThat(status.formatVersion()).isEqualTo(format);
      List<Notice> notices = new ArrayList<>();
      status.forEachNotice(notices::add);
      assertThat(notices).singleElement().asString().contains("blob.bin: binary");
    }
    assertThat(hits(fruit)).isEqualTo(FRUIT);
    // Each kind of gram must still have the key that it was stored under.
    assertThat(
            hits(
                Query.of("GROSSE", "GROßE 😀", "СПЕЛЫИ", "石榴", "実")
                    .ignoringCase()
                    .ignoringAccents()))
        .containsExactly(
            "files/world.txt:1:21: Größe 😀 (0)",
            "files/world.txt:2:1: спелый (0)",
            "files/world.txt:3:3: 石榴 (0)",
            "files/world.txt:3:6: 実 (0)");
    assertThat(hits(Query.of("unbroken pomegranite")))
        .containsExactly("files/long.txt:42:802: unbroken pomegranite (0)");
    assertThat(hits(Query.of("GCCAGTAACCGGTT")))
        .containsExactly("files/seed.fa:pip:1:14: GCCAGTAACCGGTT (0)");
    assertThat(hits(Query.of("grenadine GROSSE", "спе-лый гра", "赤い、石榴").matchingLoosely()))
        .containsExactly(
            "files/world.txt:1:10: grenadine, Größe (0)",
            "files/world.txt:2:1: спелый гра (0)",
            "files/world.txt:3:1: 赤い石榴 (0)");

    Files.delete(folder.resolve("files/box.zip"));
    Files.writeString(
        folder.resolve("records/stock.jsonl"),
        "{\"sku\":\"P-2\",\"note\":\"pomegranate\",\"other\":\"pomegranate\"}\n",
        StandardOpenOption.APPEND);
    try (Indexer indexer = Indexer.open(folder.resolve("index"))) {
      assertThat(indexer.syncAll().problems()).isEmpty();
      assertThat(indexer.delete("note-17")).isTrue();
      indexer.commit();
    }
    List<String> updated = new ArrayList<>(FRUIT.subList(1, 5));
    updated.add("records/stock.jsonl:P-2:1:1: pomegranate (0)");
    assertThat(hits(fruit)).isEqualTo(updated);
  }
}
