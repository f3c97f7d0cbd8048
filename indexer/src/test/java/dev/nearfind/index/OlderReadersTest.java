package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.nearfind.Environment;
import dev.nearfind.SearchOptions;
import dev.nearfind.search.Searcher;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Indexes whose files were read by older readers than today's. */
class OlderReadersTest {
  private static long filesDue(Path index) throws IOException {
    try (IndexStatus status = IndexStatus.open(index)) {
      return status.filesDue();
    }
  }

  @Test
  void onlyTheFileWhoseReaderHasImprovedIsReadAgain() throws IOException {
    Workspace work = Workspace.inMemory();
    work.write("c/a.txt", "fig");
    work.write("c/b.zip", FileScannerTest.zip("m.txt", "fig"));
    work.sync("c");
    assertThat(readWithAnOlderReader(work)).containsOnlyKeys("ZIP", "TEXT");
    assertThat(work.search("fig")).containsExactly("c/a.txt:fig");
    assertThat(filesDue(work.index())).isEqualTo(1);
    assertThat(work.changes()).isEmpty();
    assertThat(work.sync())
        .hasToString("0 added, 1 changed, 0 removed, 1 unchanged, 0 skipped, 0 errors");
    assertThat(work.search("fig")).containsExactly("c/a.txt:fig", "c/b.zip!/m.txt:fig");
    assertThat(filesDue(work.index())).isZero();
  }

  /** This needs a process that permissions apply to, so root skips it. */
  @Test
  void aDueFileThatCannotBeOpenedStaysAsItIs(@TempDir Path folder) throws IOException {
    Workspace work = new Workspace(folder.toRealPath());
    Path zip = work.write("c/b.zip", FileScannerTest.zip("m.txt", "fig"));
    Files.setPosixFilePermissions(zip, Set.of());
    assumeFalse(Files.isReadable(zip));
    work.sync("c");
    readWithAnOlderReader(work);
    assertThat(work.sync())
        .hasToString("0 added, 0 changed, 0 removed, 1 unchanged, 0 skipped, 0 errors");
    assertThat(filesDue(work.index())).isEqualTo(1);
  }

  /** Returns the versions of the readers that really read b.zip. */
  private static Map<String, Integer> readWithAnOlderReader(Workspace work) throws IOException {
    IndexLocation location = IndexLocation.existing(work.index(), Environment.ofProcess());
    try (StoreWriter store = StoreWriter.open(location, BlockLayout.STANDARD)) {
      // Replaces the archive by what a reader of version 0, which found nothing, would have left.
      int root = store.roots().getFirst().id();
      CatalogEntry entry = Objects.requireNonNull(store.catalog().list(root, "b").next());
      store.delete(entry.source());
      SourceWriter writer = store.writer(0, 1);
      writer.begin(root, "/b.zip", 0, 0);
      writer.end(
          entry.key(),
          new SourceMetadata(
              entry.metadata().stamp(), false, false, 1, 0, List.of(), Map.of("ZIP", 0)));
      store.commit();
      return entry.metadata().readerVersions();
    }
  }

  /** The index holds made-up files of each kind that release 1.0.0 skipped or read as source. */
  @Test
  void anIndexOfTheFirstReleaseSaysWhatItLacks(@TempDir Path folder) throws IOException {
    Freeze.copy(Path.of("src/test/resources/unread-1.0.0"), folder);
    List<String> expected =
        List.of(
            "NEEDS_UPDATE box.zip!/old.xls",
            "UNREADABLE cut.gz",
            "NOT_EXTRACTED letter.EML",
            "PASSWORD locked.zip!/m.txt",
            "UNSUPPORTED_FORMAT mail.pst",
            "NEEDS_UPDATE named.ppt",
            "NOT_EXTRACTED note.rtf.gz",
            "NEEDS_UPDATE old.doc",
            "SCANNED scan.pdf");
    assertThat(unread(folder)).isEqualTo(expected);
    // Merges put new entries into the same segments as the old ones.
    try (Indexer indexer = Indexer.open(folder)) {
      for (int i = 0; i < 12; i++) {
        indexer.put("note " + i, "fig");
        indexer.commit();
      }
    }
    assertThat(unread(folder)).isEqualTo(expected);
  }

  private static List<String> unread(Path index) throws IOException {
    try (Searcher searcher = Searcher.open(index)) {
      return searcher.unread(SearchOptions.defaults()).stream()
          .map(
              unread ->
                  unread.reason() + " " + unread.document().replaceFirst(".*/unread-files/", ""))
          .toList();
    }
  }
}
