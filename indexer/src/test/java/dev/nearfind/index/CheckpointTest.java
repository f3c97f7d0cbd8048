package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Summary;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.read.Checkpoint;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.text.path.PathNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An interrupted update goes on from its checkpoint, of which no search sees anything. */
@Timeout(120)
class CheckpointTest {
  private static final int FILES = 12;
  private static final FileOptions PLAIN = FileOptions.defaults();

  private Workspace work;

  @BeforeEach
  void writeFiles(@TempDir Path folder) throws IOException {
    work = new Workspace(folder.toRealPath());
    work.write("other/a", "granite\n");
    writeAll("marble");
  }

  private void writeAll(String word) throws IOException {
    for (int i = 0; i < FILES; i++) {
      work.write("docs/" + (char) ('a' + i), word + " " + i + "\n");
    }
  }

  private static List<String> rowsOf(String word) {
    return IntStream.range(0, FILES)
        .mapToObj(i -> "docs/" + (char) ('a' + i) + ":" + word + " " + i)
        .toList();
  }

  private StoreWriter openStore() throws IOException {
    StoreWriter store =
        StoreWriter.open(
            IndexLocation.creating(work.index(), Environment.ofProcess()), BlockLayout.STANDARD);
    store.checkpoint().setInterval(Duration.ZERO);
    store.limitBatches(1);
    return store;
  }

  /** Reads all of a folder, and fails before the commit. */
  private void interruptAtTheEnd(String name, FileOptions options) throws IOException {
    try (Indexer indexer = new Indexer(openStore())) {
      indexer.sync(List.of(work.path(name)), options);
    }
  }

  private Path checkpoint() {
    return work.index().resolve(IndexLocation.CHECKPOINT_FOLDER);
  }

  @Test
  void aFirstBuildGoesOnWithOrWithoutItsPath() throws IOException {
    interruptAtTheEnd("docs", PLAIN);
    assertThatThrownBy(() -> work.search("marble")).hasMessageContaining("goes on from where");
    work.write("docs/a", "marble 0\n\n");
    work.delete("docs/b");
    Summary summary = work.sync();
    assertThat(summary.added()).isEqualTo(FILES - 1);
    assertThat(summary.textBytes()).as("only the changed file is read").isEqualTo(10);
    assertThat(work.search("marble"))
        .isEqualTo(rowsOf("marble").stream().filter(row -> !row.startsWith("docs/b")).toList());
    assertThat(checkpoint()).doesNotExist();
    assertThat(work.changes()).isEmpty();
  }

  @Test
  void anUpdateShowsWholeOrNotAtAllAndOutlastsOtherCommits() throws IOException {
    work.sync("docs");
    writeAll("basalt");
    interruptAtTheEnd("docs", PLAIN);
    work.sync("other");
    assertThat(work.search("marble")).isEqualTo(rowsOf("marble"));
    assertThat(work.search("basalt")).isEmpty();
    assertThat(work.sync("docs/c").textBytes()).isZero();
    assertThat(work.search("basalt")).containsExactly("docs/c:basalt 2");

    Summary summary = work.sync();
    assertThat(summary.changed()).isEqualTo(FILES - 1);
    assertThat(summary.textBytes()).isZero();
    assertThat(work.search("basalt")).isEqualTo(rowsOf("basalt"));
    assertThat(work.search("marble")).isEmpty();
    assertThat(work.search("granite")).containsExactly("other/a:granite");
    assertThat(checkpoint()).doesNotExist();
  }

  @Test
  void aFileThatWasBeingReadIsSavedInPartAndNotOffered() throws IOException {
    IndexRoot root = new IndexRoot(1, PathNames.of(work.path("docs")), "", "");
    try (StoreWriter store = openStore()) {
      store.catalog();
      store.checkpoint().begin(List.of(root.path()), List.of(root), true, true);
      SourceWriter writer = store.writer(0, 1);
      byte[] text = "marble\n".repeat(2000).getBytes(UTF_8);
      for (String name : List.of("whole", "half")) {
        writer.begin(1, "/" + name, text.length, 0);
        writer.document("");
        writer.write(text, 0, text.length);
        if (name.equals("whole")) {
          writer.end(name, SourceMetadata.ofText(text.length));
        }
      }
      store.checkpoint().saveIfDue();
    }
    try (IndexLocation location = IndexLocation.existing(work.index(), Environment.ofProcess());
        Checkpoint saved = Checkpoint.open(location)) {
      assertThat(saved.find(1, "whole")).isNotNull();
      assertThat(saved.find(1, "half")).isNull();
      assertThat(saved.sources()).contains(1, 2);
    }
  }

  @Test
  void otherOptionsReuseNothing() throws IOException {
    work.write("docs/page.html", "<p>mar<b>ble</b></p>");
    interruptAtTheEnd("docs", PLAIN);
    work.sync("docs", PLAIN.extractingText());
    assertThat(work.sync().unchanged()).isEqualTo(FILES + 1);
    assertThat(work.search("marble")).containsAll(rowsOf("marble"));
    assertThat(checkpoint()).doesNotExist();

    interruptAtTheEnd("docs", PLAIN);
    assertThat(work.sync().textBytes()).isZero();
    assertThat(checkpoint()).as("an update with the old options leaves it").exists();
    assertThat(work.sync("docs", PLAIN.includingBinary()).textBytes()).isPositive();
  }

  @Test
  void aDamagedCheckpointCostsOnlyTime() throws IOException {
    interruptAtTheEnd("docs", PLAIN);
    try (Stream<Path> files = Files.list(checkpoint())) {
      for (Path file : files.filter(path -> path.toFile().length() > 600).toList()) {
        if (file.getFileName().toString().startsWith("_")) {
          byte[] bytes = Files.readAllBytes(file);
          bytes[bytes.length / 2] ^= 1;
          Files.write(file, bytes);
        }
      }
    }
    assertThat(work.sync("docs").textBytes()).isPositive();
    assertThat(work.search("marble")).isEqualTo(rowsOf("marble"));
    assertThat(checkpoint()).doesNotExist();
  }

  @Test
  void removeDropsIt() throws IOException {
    work.sync("other");
    interruptAtTheEnd("docs", PLAIN);
    assertThat(work.<OptionalLong>commit(indexer -> indexer.remove(work.path("docs")))).hasValue(0);
    assertThat(checkpoint()).doesNotExist();
    assertThat(work.search("marble")).isEmpty();
  }
}
