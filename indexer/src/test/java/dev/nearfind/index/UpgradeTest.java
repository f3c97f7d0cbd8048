package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.Line;
import dev.nearfind.Query;
import dev.nearfind.search.Searcher;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Upgrades the frozen indexes of earlier formats, whose files are out of reach, with and without
 * faults.
 */
class UpgradeTest {
  private static final Path FROZEN = Path.of("../testdata/format-1");

  private static Directory format1() throws IOException {
    return frozen("1");
  }

  private static Directory frozen(String name) throws IOException {
    try (Directory frozen = new NIOFSDirectory(Path.of("../testdata/format-" + name, "index"))) {
      return FaultyDirectory.copyOf(frozen);
    }
  }

  /** Returns all that users can see of an index, but for its format. */
  private static List<Object> contents(Directory directory) throws IOException {
    List<Object> seen = new ArrayList<>();
    try (IndexStatus status = IndexStatus.open(directory);
        Searcher searcher = Searcher.open(directory)) {
      status.check();
      seen.addAll(
          List.of(status.files(), status.documents(), status.textBytes(), status.filesDue()));
      seen.add(status.roots());
      status.forEachNotice(notice -> seen.add(notice.toString()));
      for (Query query :
          List.of(
              Query.of("e", "а", "の", "A"),
              Query.of("pomegranate", "GCCAGTAACCGGTT").withMaxErrors(1),
              Query.of("Pome-granate", "GROSSE SPELYI", "grenadine grosse").matchingLoosely(),
              Query.of("Grenade Grenadin", "Spely Granat").matchingNames().withMinScore(50))) {
        searcher
            .search(query)
            .hits()
            .forEach(hit -> seen.add(hit + " " + hit.field() + hit.start()));
        searcher.search(query).lines(0, 0).forEach(line -> seen.add(line.text()));
      }
    }
    return seen;
  }

  private static int formatOf(Directory directory) throws IOException {
    try (IndexStatus status = IndexStatus.open(directory)) {
      return status.formatVersion();
    }
  }

  private static void upgrade(Directory directory) throws IOException {
    try (Indexer indexer = Indexer.open(directory)) {
      indexer.setThreads(1);
      indexer.commit();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2-release-1.1.0, 2"})
  void anyCommitUpgradesAndAllThatWasStoredSurvives(String name, int format) throws IOException {
    Directory directory = frozen(name);
    List<Object> before = contents(directory);
    assertThat(before).hasSizeGreaterThan(200);
    Indexer.open(directory).close();
    assertThat(formatOf(directory)).isEqualTo(format);
    upgrade(directory);
    assertThat(formatOf(directory)).isEqualTo(3);
    assertThat(contents(directory)).isEqualTo(before);
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      assertThat(reader.numDeletedDocs()).as("blocks of the old format that are left").isZero();
    }
  }

  @Test
  void changesInTheSameCommitApplyToTheOldTextsAndLaterOnesToTheirCopies() throws IOException {
    for (boolean committedFirst : new boolean[] {false, true}) {
      Directory directory = format1();
      try (Indexer indexer = Indexer.open(directory)) {
        indexer.put("note-18", "a quince from memory");
        if (committedFirst) {
          indexer.commit();
        }
        indexer.put("note-17", "a medlar from memory");
        indexer.commit();
      }
      try (Searcher searcher = Searcher.open(directory)) {
        assertThat(searcher.search(Query.of("from memory")).lines(0, 0).map(Line::text))
            .containsExactly("a medlar from memory", "a quince from memory");
        assertThat(searcher.search(Query.of("pomegranate seeds")).hits()).hasSize(1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"new", "corpus/new", "."})
  void aPathCanBeAddedInTheCommitThatUpgrades(String added, @TempDir Path folder)
      throws IOException {
    Freeze.copy(FROZEN, folder);
    Path root = Files.createDirectories(folder.resolve(added)).normalize();
    Files.writeString(root.resolve("quince.txt"), "a quince from a new path");
    try (Indexer indexer = Indexer.open(folder.resolve("index"))) {
      indexer.sync(root);
      indexer.commit();
    }
    try (Searcher searcher = Searcher.open(folder.resolve("index"))) {
      Query query = Query.of("quince from a new", "pomegranate seeds").matchingLoosely();
      assertThat(searcher.search(query).tally()).containsExactly(1, 1);
    }
  }

  @Test
  void filesThatAreReadAgainAreNotCopiedFirst(@TempDir Path folder) throws IOException {
    Freeze.copy(FROZEN, folder);
    StoreWriter store =
        StoreWriter.open(
            IndexLocation.existing(folder.resolve("index"), Environment.ofProcess()),
            BlockLayout.STANDARD);
    try (Directory frozen = format1();
        DirectoryReader old = DirectoryReader.open(frozen);
        Indexer indexer = new Indexer(store)) {
      // There is room for each block twice, old and new, but not for a third copy.
      store.limitBlocks(2L * old.maxDoc());
      assertThat(indexer.syncAll().changed()).isEqualTo(5);
      indexer.commit();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2-release-1.1.0, 2"})
  void aCrashAtAnyMomentLeavesTheIndexWholeInOneFormatOrTheOther(String name, int format)
      throws IOException {
    Directory real = frozen(name);
    List<Object> before = contents(real);
    List<Directory> crashes = new CopyOnWriteArrayList<>();
    upgrade(new FaultyDirectory(real, () -> crashes.add(FaultyDirectory.copyOf(real))));
    assertThat(crashes).hasSizeGreaterThan(30);
    Set<Integer> formats = new HashSet<>();
    for (Directory crashed : crashes) {
      formats.add(formatOf(crashed));
      assertThat(contents(crashed)).isEqualTo(before);
      upgrade(crashed);
      assertThat(formatOf(crashed)).isEqualTo(3);
      assertThat(contents(crashed)).isEqualTo(before);
    }
    assertThat(formats).containsExactlyInAnyOrder(format, 3);
  }

  @Test
  void aDiskThatFillsAtAnyMomentIsNamedAndLosesNothing() throws IOException {
    List<Object> before = contents(format1());
    int operations = 0;
    for (Directory real = format1(); formatOf(real) == 1; operations++) {
      real = format1();
      try {
        upgrade(FaultyDirectory.fullAfter(operations, real));
      } catch (IOException e) {
        assertThat(e)
            .hasMessageStartingWith("cannot write the index")
            .hasMessageEndingWith("No space left on device");
      }
      assertThat(contents(real)).isEqualTo(before);
    }
    assertThat(operations).isGreaterThan(30);
  }

  @Test
  void damagedTextIsNotCopiedUnderANewChecksum(@TempDir Path folder) throws IOException {
    Freeze.copy(FROZEN.resolve("index"), folder);
    Path values = folder.resolve("_0_Lucene90_0.dvd");
    String sound = Files.readString(values, StandardCharsets.ISO_8859_1);
    Files.writeString(values, sound.replace("of filler", "of fuller"), StandardCharsets.ISO_8859_1);
    try (Indexer indexer = Indexer.open(folder)) {
      FaultsTest.assertRefused(indexer::commit, Reason.DAMAGED, "is damaged");
    }
  }
}
