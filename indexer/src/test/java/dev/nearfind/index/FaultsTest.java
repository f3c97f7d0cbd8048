package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.Line;
import dev.nearfind.Query;
import dev.nearfind.files.Summary;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.FilterIndexOutput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Injects full disks, crashes and damage. */
class FaultsTest {
  private static final List<String> OLD = List.of("c/a:fig old", "c/b:fig kept", "c/c:fig dropped");
  private static final List<String> NEW = List.of("c/a:fig new", "c/b:fig kept", "c/d:fig added");

  private final Workspace work = Workspace.inMemory();

  /** Runs a fault before each operation that changes the directory. */
  private static final class Faulty extends FilterDirectory {
    interface Fault {
      void strike() throws IOException;
    }

    private final Fault fault;

    Faulty(Directory real, Fault fault) {
      super(real);
      this.fault = fault;
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
      fault.strike();
      return new FilterIndexOutput(name, name, super.createOutput(name, context)) {
        @Override
        public void close() throws IOException {
          super.close();
          fault.strike();
        }
      };
    }

    @Override
    public void sync(Collection<String> names) throws IOException {
      fault.strike();
      super.sync(names);
    }

    @Override
    public void rename(String from, String to) throws IOException {
      fault.strike();
      super.rename(from, to);
    }

    @Override
    public void deleteFile(String name) throws IOException {
      fault.strike();
      super.deleteFile(name);
    }
  }

  private static Directory copyOf(Directory from) throws IOException {
    Directory copy = new ByteBuffersDirectory();
    for (String file : from.listAll()) {
      try {
        copy.copyFrom(from, file, file, IOContext.DEFAULT);
      } catch (AccessDeniedException stillBeingWritten) {
        copy.createOutput(file, IOContext.DEFAULT).close();
      }
    }
    return copy;
  }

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
    update(new Faulty(real, () -> crashes.add(copyOf(real))));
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
    update(new Faulty(real, () -> crashes.add(copyOf(real))));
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
      Directory real = copyOf(original);
      try {
        update(
            new Faulty(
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
