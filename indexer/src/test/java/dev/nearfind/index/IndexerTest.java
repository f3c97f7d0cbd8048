package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexerTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  private final Workspace work = Workspace.inMemory();

  @Test
  void anUpdateReadsOnlyWhatChangedAndNeverDoubles() throws IOException {
    work.write("c/kept.txt", "fig kept");
    work.write("c/edited.txt", "fig old");
    work.write("c/sub/deleted.txt", "fig deleted");
    assertThat(work.sync("c"))
        .hasToString("3 added, 0 changed, 0 removed, 0 unchanged, 0 skipped, 0 errors");
    assertThat(work.sync("c", "c/sub", "c/kept.txt").textBytes()).isZero();

    work.write("c/edited.txt", "fig new");
    work.write("c/added.txt", "fig added");
    work.delete("c/sub");
    assertThat(work.changes())
        .containsExactly("ADDED c/added.txt", "CHANGED c/edited.txt", "DELETED c/sub/deleted.txt");
    assertThat(work.sync())
        .hasToString("1 added, 1 changed, 1 removed, 1 unchanged, 0 skipped, 0 errors");
    assertThat(work.search("fig"))
        .containsExactly("c/added.txt:fig added", "c/edited.txt:fig new", "c/kept.txt:fig kept");
    assertThat(work.changes()).isEmpty();
  }

  @Test
  void anEditThatKeepsTheSizeAndTheTimeIsSeen(@TempDir Path folder) throws IOException {
    Workspace disk = new Workspace(folder);
    Path file = disk.write("c/a.txt", "fig one");
    FileTime time = Files.getLastModifiedTime(file);
    disk.sync("c");
    Files.setLastModifiedTime(disk.write("c/a.txt", "fig two"), time);
    disk.sync();
    assertThat(disk.search("fig")).containsExactly("c/a.txt:fig two");
  }

  @Test
  void theIndexNeverIndexesItselfAndListsWhatItSkips() throws IOException {
    work.write("a.txt", "fig");
    work.write("image.bin", "fig\0\1\2\3\0\0\7");
    work.write("empty.txt", "");
    work.sync("", DEFAULTS.includingHidden());
    assertThat(work.sync())
        .hasToString("0 added, 0 changed, 0 removed, 2 unchanged, 1 skipped, 0 errors");
    try (IndexStatus status = IndexStatus.open(work.index())) {
      List<Notice> notices = new ArrayList<>();
      status.forEachNotice(notices::add);
      assertThat(notices).singleElement().asString().startsWith("image.bin: binary");
      assertThat(List.of(status.files(), status.documents(), status.textBytes()))
          .containsExactly(2L, 2L, 3L);
      assertThat(status.roots())
          .containsExactly(Map.entry(work.folder(), DEFAULTS.includingHidden()));
    }
  }

  @Test
  void eachPathKeepsItsOptions() throws IOException {
    work.write("c/.hidden", "fig 1");
    work.write("c/sub/.hidden", "fig 2");
    work.write("c/sub/r.jsonl", "{\"a b&=\":\"fig 3\",\"c\":\"fig 4\"}\n");
    work.sync("c");
    FileOptions options =
        DEFAULTS
            .includingHidden()
            .withTextFields(List.of("a b&="))
            .withGlobs(List.of("!c/sub/x*"))
            .withEncoding(UTF_8);
    work.sync("c/sub", options);
    work.write("c/sub/x.txt", "fig 5");
    work.write("c/sub/.later", "fig 6");
    work.sync("c");
    assertThat(work.search("fig"))
        .containsExactly("c/sub/.hidden:fig 2", "c/sub/.later:fig 6", "c/sub/r.jsonl:fig 3");

    work.sync("c/sub", DEFAULTS.withTextFields(List.of("c")));
    assertThat(work.search("fig")).containsExactly("c/sub/r.jsonl:fig 4", "c/sub/x.txt:fig 5");
  }

  @Test
  void aPathThatIsNamedIsReadThoughTheFolderAroundItSkipsIt() throws IOException {
    work.write("c/.notes/a.txt", "fig hidden");
    work.write("c/b.bin", "fig binary\n\0\1\2\3\0\0\7");
    work.sync("c");
    assertThat(work.search("fig")).isEmpty();
    work.sync("c/.notes", "c/b.bin");
    work.sync("c");
    assertThat(work.search("fig"))
        .containsExactly("c/.notes/a.txt:fig hidden", "c/b.bin:fig binary")
        .isEqualTo(work.scan("fig", DEFAULTS, "c", "c/.notes", "c/b.bin"));
    work.delete("c/b.bin");
    assertThat(work.sync())
        .hasToString("0 added, 0 changed, 1 removed, 1 unchanged, 0 skipped, 0 errors");
  }

  @Test
  void aFolderThatEndsLikeAnArchiveIsNoPartOfItsNeighbour() throws IOException {
    work.write("c/wow/a", "fig");
    work.write("c/wow!/b", "fig");
    work.sync("c");
    assertThat(work.sync("c/wow").removed()).isZero();
    try (Searcher searcher = Searcher.open(work.index())) {
      SearchOptions narrow = SearchOptions.defaults().withPaths(List.of(work.path("c/wow")));
      assertThat(work.rows(searcher.search(Query.of("fig"), narrow)))
          .containsExactly("c/wow/a:fig");
    }
    work.commit(indexer -> indexer.remove(work.path("c/wow")));
    assertThat(work.search("fig")).containsExactly("c/wow!/b:fig");
  }

  @Test
  void aFolderThatIsReachedThroughALinkIsIndexedOnce() throws IOException {
    work.write("c/a", "fig");
    Files.createSymbolicLink(work.path("/here"), work.folder());
    Files.createSymbolicLink(work.path("alias"), work.path("c"));
    work.sync("/here/c");
    assertThat(work.sync("c", "alias", "alias/a").added()).isZero();
    assertThat(work.search("fig")).containsExactly("c/a:fig");
  }

  @Test
  void manyFilesOfOneRootCanBeNamedAtOnce() throws IOException {
    String[] names = IntStream.range(0, 50).mapToObj(i -> "c/" + i).toArray(String[]::new);
    for (String word : List.of("plum", "fig")) {
      for (String name : names) {
        work.write(name, word);
      }
      work.sync(word.equals("plum") ? new String[] {"c"} : names);
    }
    assertThat(work.search("fig")).hasSize(50).doesNotHaveDuplicates();
  }

  @Test
  void aMoveNeverPutsARootWhereOtherFilesAre(@TempDir Path folder) throws IOException {
    Workspace first = new Workspace(folder.resolve("first"));
    Workspace second = new Workspace(folder.resolve("second"));
    first.write("README", "fig first");
    second.write("README", "fig second");
    first.sync("");
    Files.move(first.index(), second.index());
    second.sync("");
    assertThat(second.search("fig"))
        .containsExactly(first.path("README") + ":fig first", "README:fig second");

    first.delete("");
    Files.move(second.folder(), first.folder());
    assertThat(first.sync().errors()).isEqualTo(1);
    assertThat(first.search("fig"))
        .hasSize(2)
        .doesNotHaveDuplicates()
        .contains("README:fig second");
  }

  @Test
  void aCheckDuringAnUpdateFindsNoDamage() throws IOException {
    work.write("c/a", "fig");
    work.sync("c");
    try (IndexStatus status = IndexStatus.open(work.index())) {
      work.write("c/a", "plum");
      work.sync();
      status.check();
      assertThat(status.indexBytes()).isPositive();
    }
  }

  @Test
  void aMissingRootIsAnErrorAndItsDocumentsStay() throws IOException {
    work.write("disk/a.txt", "fig");
    work.write("other/b.txt", "plum");
    work.sync("disk", "other");
    work.delete("disk");
    work.write("other/b.txt", "fig too");
    assertThat(work.changes()).containsExactly("UNREACHABLE disk", "CHANGED other/b.txt");
    assertThat(work.sync().problems())
        .singleElement()
        .asString()
        .startsWith("disk: no such file")
        .endsWith("stays, unless 'nearfind remove' drops it");
    assertThat(work.search("fig")).containsExactly("disk/a.txt:fig", "other/b.txt:fig too");
    assertThat(work.sync("never").problems())
        .singleElement()
        .hasToString("never: no such file or folder");

    assertThat(work.<OptionalLong>commit(indexer -> indexer.remove(work.path("disk")))).hasValue(1);
    assertThat(work.<OptionalLong>commit(indexer -> indexer.remove(work.path("other/b"))))
        .isEmpty();
    assertThat(work.sync().errors()).isZero();
    assertThat(work.search("fig")).containsExactly("other/b.txt:fig too");
  }

  @Test
  void anIndexWorksAfterItMovesWithItsCorpusOrWithout(@TempDir Path folder) throws IOException {
    Workspace first = new Workspace(folder.resolve("first"));
    first.write("c/a.txt", "fig");
    first.sync("");
    Workspace second = new Workspace(Files.move(first.folder(), folder.resolve("second")));
    assertThat(second.search("fig")).containsExactly("c/a.txt:fig");
    assertThat(second.sync())
        .hasToString("0 added, 0 changed, 0 removed, 1 unchanged, 0 skipped, 0 errors");

    Workspace third = new Workspace(Files.createDirectory(folder.resolve("third")));
    Files.move(second.index(), third.index());
    assertThat(third.sync().unchanged()).isEqualTo(1);
    assertThat(third.search("fig")).containsExactly(second.path("c/a.txt") + ":fig");
  }

  @Test
  void aSearchIsNarrowedByPathsAndToldOfChangedFiles() throws IOException {
    for (String name : List.of("c/a/1", "c/a/2", "c/ab", "c/b")) {
      work.write(name, "fig");
    }
    work.sync("c");
    work.write("c/a/1", "fig, edited");
    work.delete("c/ab");
    try (Searcher searcher = Searcher.open(work.index())) {
      List<String> changed = new ArrayList<>();
      SearchOptions options = SearchOptions.defaults().withChangeListener(changed::add);
      assertThat(
              work.rows(
                  searcher.search(
                      Query.of("fig"),
                      options.withPaths(List.of(work.path("c/a"), work.path("c/b"))))))
          .containsExactly("c/a/1:fig", "c/a/2:fig", "c/b:fig");
      assertThat(changed).containsExactly("c/a/1");
      assertThatThrownBy(
              () -> searcher.search(Query.of("fig"), options.withPaths(List.of(work.path("c/z")))))
          .hasMessage("the index holds nothing at /work/c/z");
    }
  }

  @Test
  void textsFromMemoryAreReplacedByIdAndShowOnlyAfterACommit() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        Indexer indexer = Indexer.open(directory);
        Searcher searcher = Searcher.open(Workspace.committed(indexer, directory))) {
      indexer.put("b", "fig first");
      indexer.put("b", "fig second\r");
      indexer.put("a", "fig a");
      assertThat(searcher.refresh()).isFalse();
      indexer.commit();
      assertThat(work.rows(searcher.search(Query.of("fig")))).isEmpty();
      assertThat(searcher.refresh()).isTrue();
      Results running = searcher.search(Query.of("fig"));

      Reader failing = new StringReader("fig lost");
      failing.close();
      assertThatThrownBy(() -> indexer.put("b", failing)).isInstanceOf(IOException.class);
      assertThat(List.of(indexer.delete("a"), indexer.delete("a"))).containsExactly(true, false);
      indexer.commit();
      searcher.refresh();
      assertThat(work.rows(searcher.search(Query.of("fig")))).containsExactly("b:fig second\r");
      assertThat(work.rows(running)).containsExactly("a:fig a", "b:fig second\r");
    }
  }

  @Test
  void anySequenceOfChangesEndsAsAFreshBuild() throws IOException {
    List<String> names =
        List.of(
            "a",
            "a.txt",
            "a-b",
            "a/b",
            "a/b/c",
            "a/b!",
            "a0",
            ".h/x",
            "d/e",
            "d/f.zip",
            "d/f.zip.txt",
            "é",
            "😀");
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      Workspace space = Workspace.inMemory();
      space.write("c/first", "fig");
      space.sync("c");
      for (int step = 0; step < 30; step++) {
        String name = "c/" + names.get(random.nextInt(names.size()));
        switch (random.nextInt(8)) {
          case 0 -> space.delete(name);
          case 1 -> space.sync();
          case 2 -> space.sync(name.contains("/.") ? "c" : name);
          case 3 -> space.commit(indexer -> indexer.remove(space.path(name)));
          default ->
              replace(
                  space,
                  name,
                  "fig " + step + "\n" + "filler\n".repeat(random.nextInt(1500)) + "a fig " + step);
        }
      }
      assertThat(space.sync("c").errors()).as("seed %d", seed).isZero();
      List<String> updated = space.search("fig");
      assertThat(updated).as("seed %d", seed).contains("c/first:fig");
      assertThat(space.changes()).as("seed %d", seed).isEmpty();
      space.delete(".nearfind");
      space.sync("c");
      assertThat(updated)
          .as("seed %d", seed)
          .isEqualTo(space.search("fig"))
          .isEqualTo(space.scan("fig", DEFAULTS, "c"));
    }
  }

  /** Writes a file in place of whatever folder, or file on its way, is there. */
  private static void replace(Workspace space, String name, String text) throws IOException {
    for (Path above = space.path(name).getParent(); above != null; above = above.getParent()) {
      if (Files.isRegularFile(above)) {
        Files.delete(above);
      }
    }
    space.delete(name);
    space.write(
        name,
        name.endsWith(".zip") ? FileScannerTest.zip("z", text, "m", text) : text.getBytes(UTF_8));
  }

  @Test
  void manySmallUpdatesLeaveTheIndexAboutAsAFreshOne() throws IOException {
    Random random = new Random(1);
    Supplier<String> text =
        () ->
            random
                .ints(1500, 0, 5000)
                .mapToObj(Integer::toHexString)
                .collect(Collectors.joining(" "));
    long[] bytes = new long[2];
    for (int updates : new int[] {0, 200}) {
      try (Directory directory = new ByteBuffersDirectory();
          Indexer indexer = Indexer.open(directory)) {
        for (int i = -200; i < updates; i++) {
          indexer.put("" + (i < 0 ? -i : 1 + random.nextInt(200)), text.get());
          if (i >= -1) {
            indexer.commit();
          }
        }
        try (IndexStatus status = IndexStatus.open(directory)) {
          bytes[updates / 200] = status.indexBytes();
        }
        assertThat(SegmentInfos.readLatestCommit(directory).size()).isLessThan(10);
      }
    }
    assertThat(bytes[1]).isLessThan(bytes[0] * 3 / 2);
  }
}
