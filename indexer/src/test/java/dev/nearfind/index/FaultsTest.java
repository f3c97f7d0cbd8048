package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.IndexWriteException;
import dev.nearfind.Line;
import dev.nearfind.Query;
import dev.nearfind.files.Summary;
import dev.nearfind.search.Searcher;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Injects full disks, crashes and damage. */
class FaultsTest {
  private static final List<String> OLD = List.of("c/a:fig old", "c/b:fig kept", "c/c:fig dropped");
  private static final List<String> NEW = List.of("c/a:fig new", "c/b:fig kept", "c/d:fig added");

  private final Workspace work = Workspace.inMemory();

  private void update(Directory directory) throws IOException {
    try (Indexer indexer = Indexer.open(directory)) {
      indexer.setThreads(1);
      indexer.sync(work.path("c"));
      indexer.commit();
    }
  }

  private List<String> rows(Directory directory) throws IOException {
    try (Searcher searcher = Searcher.open(directory)) {
      return work.rows(searcher.search(Query.of("fig")));
    }
  }

  /** Returns an index of the old files, and leaves the new ones on disk. */
  private Directory outOfDateIndex() throws IOException {
    work.write("c/a", "fig old");
    work.write("c/b", "fig kept");
    work.write("c/c", "fig dropped");
    Directory directory = new ByteBuffersDirectory();
    update(directory);
    work.write("c/a", "fig new\n");
    work.write("c/d", "fig added");
    work.delete("c/c");
    return directory;
  }

  static void assertRefused(ThrowingCallable open, Reason reason, String words) {
    assertThatThrownBy(open)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            IndexException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void aCrashAtAnyMomentLeavesTheOldIndexOrTheNew() throws IOException {
    Directory real = outOfDateIndex();
    List<Directory> crashes = new ArrayList<>();
    update(new FaultyDirectory(real, () -> crashes.add(FaultyDirectory.copyOf(real))));
    Set<List<String>> states = new HashSet<>();
    for (Directory crashed : crashes) {
      states.add(rows(crashed));
      update(crashed);
      assertThat(rows(crashed)).isEqualTo(NEW);
    }
    assertThat(states).containsExactlyInAnyOrder(OLD, NEW);
  }

  @Test
  void aFirstBuildThatCrashesLeavesNoIndexThatCouldPassForAnEmptyOne() throws IOException {
    work.write("c/a", "fig");
    Directory real = new ByteBuffersDirectory();
    List<Directory> crashes = new ArrayList<>();
    update(new FaultyDirectory(real, () -> crashes.add(FaultyDirectory.copyOf(real))));
    assertThat(crashes).hasSizeGreaterThan(15);
    for (Directory crashed : crashes) {
      assertRefused(() -> Searcher.open(crashed), Reason.MISSING, "no ");
      update(crashed);
      assertThat(rows(crashed)).containsExactly("c/a:fig");
    }
  }

  @Test
  void damageIsToldWithTheNameOfTheFile() throws IOException {
    work.write("c/a", "fig");
    work.sync("c");
    Path commit = work.index().resolve("segments_1");
    byte[] sound = Files.readAllBytes(commit);
    Files.write(commit, Arrays.copyOf(sound, 40));
    assertRefused(() -> work.search("fig"), Reason.DAMAGED, "(segments_1 is cut short or altered)");
    Files.write(commit, sound);
    work.delete(".nearfind/_0.si");
    assertRefused(() -> work.search("fig"), Reason.DAMAGED, "(_0.si is missing)");
  }

  @Test
  void aFileThatTheSystemFailsToGiveWholeIsReadAgain() throws IOException {
    // A zip file system stands in for a failing disk: its stream breaks off in mid-file.
    Path zip = work.write("disk.zip", "");
    try (var out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.setLevel(0);
      out.putNextEntry(new ZipEntry("log"));
      out.write("fig\n".repeat(100_000).getBytes(UTF_8));
    }
    byte[] bytes = Files.readAllBytes(zip);
    Arrays.fill(bytes, 200_000, 300_000, (byte) 0x7E);
    try (FileSystem disk = FileSystems.newFileSystem(Files.write(zip, bytes));
        Indexer indexer = Indexer.open(new ByteBuffersDirectory())) {
      Summary first = indexer.sync(disk.getPath("/"));
      assertThat(List.of(first.added(), first.errors())).containsExactly(1L, 1L);
      assertThat(indexer.sync(disk.getPath("/")).changed()).isEqualTo(1);
    }
  }

  @Test
  void aDiskThatFillsAtAnyMomentIsNamedAndLosesNothing() throws IOException {
    Directory original = outOfDateIndex();
    int failures = 0;
    for (AtomicInteger room = new AtomicInteger(); room.get() <= 0; failures++) {
      room.set(failures);
      Directory real = FaultyDirectory.copyOf(original);
      try {
        update(
            new FaultyDirectory(
                real,
                () -> {
                  if (room.getAndDecrement() <= 0) {
                    throw new IOException("No space left on device");
                  }
                }));
        assertThat(rows(real)).isEqualTo(NEW);
      } catch (IOException e) {
        assertThat(e)
            .hasMessageStartingWith("cannot write the index")
            .hasMessageEndingWith("No space left on device");
        assertThat(rows(real)).isIn(OLD, NEW);
      }
      update(real);
      assertThat(rows(real)).isEqualTo(NEW);
    }
    assertThat(failures).isGreaterThan(15);
  }

  @Test
  void anInterruptedUpdateCannotBeCommitted() throws IOException {
    Directory directory = outOfDateIndex();
    try (Indexer indexer = Indexer.open(directory)) {
      work.write("c/.hidden", "a notice");
      indexer.setListener(notice -> Thread.currentThread().interrupt());
      assertThatThrownBy(() -> indexer.sync(work.path("c")))
          .isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThatThrownBy(indexer::commit).isInstanceOf(IllegalStateException.class);
    }
    assertThat(rows(directory)).isEqualTo(OLD);
  }

  @Test
  void anInterruptAtAnyMomentSaysWhatHappenedAndWhatToDo(@TempDir Path folder) throws IOException {
    try (Indexer indexer = Indexer.open(folder)) {
      putVersion(indexer, 0);
    }
    Thread caller = Thread.currentThread();
    int failures = 0;
    for (int moment = 0, committed = 0; committed == 0; moment++) {
      AtomicInteger left = new AtomicInteger(-1);
      FaultyDirectory.Fault interrupt =
          () -> {
            if (Thread.currentThread().equals(caller) && left.getAndDecrement() == 0) {
              caller.interrupt();
            }
          };
      try (Directory directory = new FaultyDirectory(FSDirectory.open(folder), interrupt);
          Indexer indexer = Indexer.open(directory)) {
        left.set(moment);
        try {
          for (int id = 0; id < 5; id++) {
            indexer.put("" + id, "version 1");
          }
          indexer.commit();
          committed = 1;
        } catch (InterruptedIOException e) {
          failures++;
          assertThat(e).hasMessageContaining("was interrupted").hasMessageEndingWith("a new one");
          assertThat(caller.isInterrupted()).isTrue();
          assertThatThrownBy(indexer::commit).hasMessageEndingWith("open a new one");
        }
      } finally {
        Thread.interrupted();
      }
      try (Searcher searcher = Searcher.open(folder)) {
        // An interrupt may also come just after the commit has become durable.
        assertThat(versionSeenBy(searcher)).isBetween(committed, 1);
      }
    }
    assertThat(failures).isGreaterThan(3);
  }

  @Test
  void anInterruptBeforeOpeningIsNamed(@TempDir Path folder) throws IOException {
    for (int commits = 0; commits < 2; commits++) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(() -> Indexer.open(folder))
            .isInstanceOf(InterruptedIOException.class)
            .hasMessageStartingWith("interrupted while opening the index");
      } finally {
        Thread.interrupted();
      }
      try (Indexer indexer = Indexer.open(folder)) {
        indexer.commit();
      }
    }
  }

  @Test
  void moreBlocksThanAnIndexCanHoldAreRefused() throws IOException {
    Directory directory = outOfDateIndex();
    StoreWriter store = StoreWriter.open(IndexLocation.of(directory), BlockLayout.STANDARD);
    store.limitBlocks(1000);
    try (Indexer indexer = new Indexer(store)) {
      for (int id = OLD.size(); id < 1000; id++) {
        indexer.put("" + id, "plum");
      }
      indexer.commit();
      indexer.put("one more", "fig");
      assertThatThrownBy(indexer::commit)
          .isInstanceOf(IndexWriteException.class)
          .hasMessageContaining("stays as it was: an index holds at most 1,000 blocks")
          .hasMessageEndingWith("among several indexes");
    }
    assertThat(rows(directory)).isEqualTo(OLD);
  }

  @Test
  void searchesDuringUpdatesSeeOneStateEach(@TempDir Path folder) throws IOException {
    try (Indexer indexer = Indexer.open(folder)) {
      putVersion(indexer, 0);
      try (Searcher searcher = Searcher.open(folder)) {
        assertThat(versionSeenBy(searcher)).isZero();
        for (int version = 1; version < 15; version++) {
          int next = version;
          CompletableFuture<?> update = CompletableFuture.runAsync(() -> putVersion(indexer, next));
          do {
            assertThat(versionSeenBy(searcher)).isBetween(version - 1, version);
          } while (!update.isDone());
          update.join();
          assertThat(versionSeenBy(searcher)).isEqualTo(version);
        }
      }
    }
  }

  /** Searches the latest commit, which must hold all five texts in one version. */
  private static int versionSeenBy(Searcher searcher) throws IOException {
    searcher.refresh();
    List<String> lines = searcher.search(Query.of("version")).lines(0, 0).map(Line::text).toList();
    assertThat(lines).hasSize(5).containsOnly(lines.getFirst());
    return Integer.parseInt(lines.getFirst().substring("version ".length()));
  }

  private static void putVersion(Indexer indexer, int version) {
    try {
      for (int id = 0; id < 5; id++) {
        indexer.put("" + id, "version " + version);
      }
      indexer.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void checkFindsAnyFlippedByteAndASearchNeverGivesAlteredText() throws IOException {
    work.write("c/a", "fig one\nplum");
    work.write("c/b", "fig two");
    work.sync("c");
    List<Path> files;
    try (Stream<Path> all = Files.list(work.index())) {
      files = all.toList();
    }
    assertThat(files).hasSizeGreaterThan(3);
    for (Path file : files) {
      byte[] sound = Files.readAllBytes(file);
      for (int at = 0; at < sound.length; at++) {
        byte[] flipped = sound.clone();
        flipped[at] ^= (byte) (1 << (at % 8));
        assertDamageIsSeen(file, flipped);
        if (at % 97 == 0) {
          assertDamageIsSeen(file, Arrays.copyOf(sound, at));
        }
      }
      Files.write(file, sound);
    }
    assertThat(work.search("fig")).hasSize(2);
  }

  private void assertDamageIsSeen(Path file, byte[] damaged) throws IOException {
    Files.write(file, damaged);
    assertRefused(
        () -> {
          try (IndexStatus status = IndexStatus.open(work.index())) {
            status.check();
          }
        },
        Reason.DAMAGED,
        "delete it and index again");
    try {
      // Damaged postings may hide a match, which is why check exists.
      assertThat(work.search("fig")).isSubsetOf("c/a:fig one", "c/b:fig two");
    } catch (IndexException | UncheckedIOException e) {
      assertThat(e).hasMessageContaining("is damaged");
    }
  }
}
